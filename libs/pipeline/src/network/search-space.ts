import { MM } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { landLength, spacingOf, type Size } from '@portweave/networks';
import { partsIn, usableBlocks, type Family, type SearchSpace } from '@portweave/networks/synthesis';
import { showMetres } from './board-checks.ts';
import { kitOf } from './kit.ts';
import type { Setting } from './setting.ts';

/** Each part of a search looks at circuits up to this share of the full length. */
export const SIZE_TIERS = [1, 0.55, 0.3, 0.16, 0.08];

const PARTS_PER_PORT = 4.5;
/** The full length where none is given, in longest lines. */
const LINES_IN_FULL_LENGTH = 1.6;

const refuse = (message: string, ...keys: string[]): never => {
  throw new InputError(message, { path: ['search', ...keys] });
};

/** What one part of a search may try, and the size that it must keep to. */
export function searchSpaceOf(
  setting: Setting,
  isPerLane: boolean,
  tier: number,
): SearchSpace & { maxSize: Partial<Size> } {
  const { search, line } = setting.network;
  const kit = kitOf(setting, isPerLane);
  const use: readonly Family[] = search?.use ?? [
    'lines',
    'bridges',
    'stubs',
    'coupled',
    ...(line.type === 'stripline' ? [] : ['lumped' as const]),
  ];
  const [length, width] = [search?.maxSize?.length, search?.maxSize?.width].map((side) => side && side * MM);
  const leads = kit.lead.antenna + kit.lead.feed;
  const shortest = Math.min(kit.length.min, use.includes('lumped') ? landLength(kit.base.package) : Infinity);
  if (length !== undefined && length < leads + shortest) {
    const needs = `the leads take ${showMetres(leads)} and the smallest piece ${showMetres(shortest)}`;
    refuse(
      `search.maxSize.length is ${showMetres(length)}, but ${needs}. Allow at least ${showMetres(leads + shortest)}, or shorten lead.feed.`,
      'maxSize',
      'length',
    );
  }
  const span = spacingOf(kit.base, [0, setting.ports - 1]);
  if (width !== undefined && width < span * (1 - 1e-9))
    refuse(
      `search.maxSize.width is ${showMetres(width)}, but the outer ports are ${showMetres(span)} apart. Allow at least that.`,
      'maxSize',
      'width',
    );

  const reach = Math.max(
    shortest,
    SIZE_TIERS[tier] * (length === undefined ? LINES_IN_FULL_LENGTH * kit.length.max : length - leads),
  );
  const maxSize =
    tier === 0 ? { length, width } : { length: leads + reach, width: Math.min(width ?? Infinity, span + reach) };
  const usable = usableBlocks(kit, use, (maxSize.width ?? Infinity) - span > 2 * kit.length.min);
  const fewest = Math.min(...usable.map((name) => partsIn([name], setting.ports) || Infinity));
  if (fewest === Infinity && tier === 0)
    refuse(`search.use leaves nothing that this antenna can take. Add lines or lumped.`, 'use');
  const maxParts = search?.maxParts ?? Math.ceil(PARTS_PER_PORT * setting.ports);
  if (maxParts < fewest && tier === 0)
    refuse(
      `search.maxParts is ${maxParts}, but the simplest circuit for this antenna has ${fewest} parts. Allow at least that many.`,
      'maxParts',
    );
  const longest = Math.max(kit.length.min, Math.min(kit.length.max, reach));
  return { kit: { ...kit, length: { ...kit.length, max: longest } }, usable, maxParts, maxSize };
}
