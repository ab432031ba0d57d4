/** A file in `dist`: beside this code when it is bundled, and at the checkout's root when it runs from source. */
export const builtFile = (name: 'workflows.js' | 'compute-thread.js' | 'check-thread.js'): URL =>
  new URL(import.meta.url.endsWith('.ts') ? `../../../dist/${name}` : name, import.meta.url);
