import { decodeText } from '@portweave/input';
import type { Draft, DraftFile } from '../api/drafts.ts';
import { baseName } from '../shell/wording.ts';

export interface PickedFile {
  readonly path: string;
  readonly bytes: Uint8Array;
}

const CAMPAIGN = /\.(ya?ml|json)$/i;
const TOUCHSTONE = /\.(s\d+p|ts)$/i;
const CHUNK = 0x8000;

export function toBase64(bytes: Uint8Array): string {
  let binary = '';
  for (let at = 0; at < bytes.length; at += CHUNK) binary += String.fromCharCode(...bytes.subarray(at, at + CHUNK));
  return btoa(binary);
}

/** A campaign to begin with when the user brings only data. JSON's quoting is valid YAML, whatever the file is called. */
export function starterDraft(files: readonly DraftFile[]): Draft {
  const touchstone = files.find(({ path }) => TOUCHSTONE.test(path))?.path ?? 'antenna.s2p';
  const spec = `name: ${JSON.stringify(`Network for ${baseName(touchstone)}`)}
band: { start: 750 MHz, stop: 800 MHz, points: 11 } # set your band

antenna:
  type: imported
  touchstone: ${JSON.stringify(touchstone)}
  spacing: 30 mm # set the distance between the feeds

networks:
  - name: search
    topology: search
    line: { type: microstrip, substrate: fr4, height: 0.8 mm, thickness: 35 um }

goals: { ecc: 0.3 }
`;
  return { fileName: 'campaign.yaml', spec, files };
}

/** A campaign among the picked files replaces the text, and paths count from its folder. */
export function withFiles(draft: Draft | undefined, picked: readonly PickedFile[]): Draft {
  const campaigns = picked.filter(({ path }) => CAMPAIGN.test(path));
  const campaign = campaigns.find(({ path }) => !/json$/i.test(path)) ?? campaigns.at(0);
  const folder = campaign?.path.replace(/[^/]*$/, '') ?? '';
  const added = picked
    .filter((file) => !campaigns.includes(file))
    .map(({ path, bytes }) => ({
      path: path.startsWith(folder) ? path.slice(folder.length) : path,
      base64: toBase64(bytes),
    }));
  const files = [...(draft?.files.filter(({ path }) => !added.some((file) => file.path === path)) ?? []), ...added];
  if (campaign) return { fileName: baseName(campaign.path), spec: decodeText(campaign.bytes, campaign.path), files };
  return draft ? { ...draft, files } : starterDraft(files);
}

const isUnder = (path: string, named: string): boolean =>
  path === named || path.startsWith(`${named.replace(/[\\/]+$/, '')}/`);

/**
 * A browser does not say where a dropped file came from, so `pair.s2p` moves to the `data/pair.s2p` that the campaign
 * names. Returns the same list when nothing moves.
 */
export function placedFiles(files: readonly DraftFile[], named: readonly string[]): readonly DraftFile[] {
  const unique = named.filter((path) => named.filter((other) => baseName(other) === baseName(path)).length === 1);
  const moves = files.flatMap((file) => {
    if (named.some((path) => isUnder(file.path, path))) return [];
    const target = unique.find((path) => isUnder(file.path, baseName(path)));
    return target === undefined
      ? []
      : [{ file, path: target.replace(/[\\/]+$/, '') + file.path.slice(baseName(target).length) }];
  });
  if (moves.length === 0) return files;
  const staying = files.filter((file) => !moves.some((move) => move.file === file || move.path === file.path));
  return [...staying, ...moves.map(({ file, path }) => ({ ...file, path }))];
}
