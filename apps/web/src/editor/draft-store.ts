import { readInput } from '../api/campaigns.ts';
import { fetchFile } from '../api/client.ts';
import { readExample, type Draft } from '../api/drafts.ts';
import { starterDraft, toBase64 } from './draft-files.ts';

/** Edits are kept for each starting point (the editor's query string), so that a reload or a detour loses nothing. */
const drafts = new Map<string, Draft>();
const keyOf = (origin: string): string => `portweave.draft?${origin}`;

export function keepDraft(origin: string, draft: Draft): void {
  drafts.set(origin, draft);
  try {
    sessionStorage.setItem(keyOf(origin), JSON.stringify(draft));
  } catch {
    // The data files are too large for the browser's storage. The text still outlasts a reload.
    sessionStorage.setItem(keyOf(origin), JSON.stringify({ ...draft, files: [] }));
  }
}

export function keptDraft(origin: string): Draft | undefined {
  const stored = sessionStorage.getItem(keyOf(origin));
  return drafts.get(origin) ?? (stored === null ? undefined : (JSON.parse(stored) as Draft));
}

export function discardDraft(origin: string): void {
  drafts.delete(origin);
  sessionStorage.removeItem(keyOf(origin));
}

async function copyOf(id: string): Promise<Draft> {
  const { fileName, spec, files } = await readInput(id);
  const copies = files.map(async ({ path, url }) => ({
    path,
    base64: toBase64(new Uint8Array(await (await fetchFile(url)).arrayBuffer())),
  }));
  return { fileName, spec, files: await Promise.all(copies) };
}

export async function originalDraft(origin: string): Promise<Draft> {
  const settings = new URLSearchParams(origin);
  const [example, copy] = [settings.get('example'), settings.get('copy')];
  if (example !== null) return readExample(example);
  return copy === null ? starterDraft([]) : copyOf(copy);
}
