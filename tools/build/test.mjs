import { prepare, run } from './prepare.mjs';

const node = (/** @type {string[]} */ ...args) => run(process.execPath, args, 1);
const nx = (/** @type {string[]} */ ...args) => node('node_modules/nx/dist/bin/nx.js', ...args);

Object.assign(process.env, { NX_ISOLATE_PLUGINS: 'false', NX_DAEMON: 'false', NX_NO_CLOUD: 'true' });
await prepare();

// With arguments, only the tests that they pick are run.
const picked = process.argv.slice(2);
if (picked.length === 0) {
  nx('sync:check');
  nx('run-many', '--projects=workspace', '--targets=format-check,lint,typecheck', '--output-style=static');
}
node('node_modules/vitest/vitest.mjs', 'run', ...picked);
