import {
  isRange,
  MM,
  substrateOf,
  tidy,
  type AntennaSpec,
  type DesignedNetworkSpec,
  type Free,
} from '@portweave/campaign';
import { InputError } from '@portweave/input';
import type { Board } from '@portweave/solver';
import { middleOf } from '../antenna/index.ts';
import { placeOf } from './room.ts';

function refuse(path: readonly string[], message: string): never {
  throw new InputError(message, { path });
}

const leastOf = (value: Free): number => (isRange(value) ? value.min : value);

function checkSameBoard({ line, connector, sections }: DesignedNetworkSpec, board: Board, sideways: boolean): void {
  const height = tidy(board.height / MM);
  const substrate = line.type === 'microstrip' ? substrateOf(line.substrate) : undefined;
  const same = substrate?.permittivity === board.permittivity && substrate.lossTangent === board.lossTangent;
  if (line.type !== 'microstrip' || !same || Math.abs(line.height - height) > 1e-6) {
    const numbers = `{ permittivity: ${board.permittivity}, lossTangent: ${board.lossTangent} }`;
    const cure = `line: { type: microstrip, substrate: ${numbers}, height: ${height} mm }`;
    refuse(['line'], `The network is printed on the antenna's board, but its line is not that board's. Use ${cure}.`);
  }
  if (connector && connector.delay !== 0)
    refuse(
      ['connector'],
      "A network on the antenna's board has no connector. Remove it; lead.antenna adds a 50 Ω line.",
    );
  if (sideways && sections && !sections[0].line)
    refuse(
      ['sections'],
      "The antenna's feeds point at each other, so each lane must first turn a corner. Start with a line.",
    );
}

function checkRowFits(width: number, edge: number, antenna: AntennaSpec): void {
  if (!('spacing' in antenna) || antenna.spacing === undefined) return;
  const row = leastOf(antenna.spacing) * (('count' in antenna ? antenna.count : 2) - 1);
  const least = tidy(row + 2 * edge);
  if (width > least) return;
  const fault = `outline.width is ${width} mm, but the antenna's ports span ${tidy(row)} mm and rules.edge is ${edge} mm`;
  refuse(['outline', 'width'], `${fault}. Use more than ${least} mm, with the width of the first line on top.`);
}

/** Refuses layout settings that cannot work with this network or this antenna. */
export function checkLayout(network: DesignedNetworkSpec, antenna: AntennaSpec): void {
  const { line, outline, verify, corrections, rules } = network;
  for (const key of ['outline', 'verify'] as const)
    if (line.type === 'ideal' && network[key])
      refuse([key], `${key} needs copper, but the lines are ideal. Use stripline or microstrip, or remove ${key}.`);
  if (corrections > 0 && !verify) refuse(['corrections'], 'corrections needs the field solver. Add verify: fullWave.');
  if (outline === undefined) return;
  if (outline !== 'antenna') {
    checkRowFits(outline.width, rules.edge, antenna);
    return;
  }
  const printed = placeOf(network, antenna.type === 'imported' ? antenna : middleOf(antenna)).antenna;
  if (printed) checkSameBoard(network, printed.board, printed.site.sideways);
}
