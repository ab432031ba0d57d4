import {
  antennaStructure,
  MM,
  type AntennaSolution,
  type DesignedNetworkSpec,
  type ResolvedAntenna,
} from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { antennaBoardOf, roomAt, type Place, type Rules } from '@portweave/layout';
import type { Room } from '@portweave/networks';

/** Leaves room for a via's pad beside a line, mm. */
const LEAST_SPACING = 0.6;

function rulesOf({ rules, line }: DesignedNetworkSpec): Rules {
  const toGround = line.type === 'ideal' ? 0 : line.height / (line.type === 'stripline' ? 2 : 1);
  const spacing = Math.max(rules.spacing ?? Math.max(2 * toGround, LEAST_SPACING), rules.gap);
  return { width: rules.width * MM, gap: rules.gap * MM, edge: rules.edge * MM, spacing: spacing * MM };
}

export function placeOf(network: DesignedNetworkSpec, antenna: ResolvedAntenna): Place {
  const { outline } = network;
  const rules = rulesOf(network);
  if (!outline) return { rules };
  if (outline !== 'antenna') return { rules, outline: { length: outline.length * MM, width: outline.width * MM } };
  if (antenna.type !== 'imported') return { rules, antenna: antennaBoardOf(antennaStructure(antenna), rules) };
  const message =
    'outline is antenna, but an imported antenna has no board to print on. Set a length and a width in its place.';
  throw new InputError(message, { path: ['outline'] });
}

/** The room for a network's optimiser; ideal lines need none. */
export const roomFor = (
  network: DesignedNetworkSpec,
  { antenna }: Pick<AntennaSolution, 'antenna'>,
): Room | undefined => (network.line.type === 'ideal' ? undefined : roomAt(placeOf(network, antenna)));
