import { MM, showQuantity } from '@portweave/campaign';
import { InputError, showHz, showNumber } from '@portweave/input';
import { lineProperties, widthFor, type Board } from '@portweave/networks';
import { SPEED_OF_LIGHT } from '@portweave/numerics';
import { middleHz, type Setting } from './setting.ts';

export type Path = readonly (string | number)[];

export const showMetres = (metres: number): string => showQuantity(Number((metres / MM).toPrecision(4)), 'length');

/** The most height, in wavelengths in the substrate, for which a line carries one mode and its formulas hold. */
const THICKEST = { stripline: 0.4, microstrip: 0.15 };
/** In the same wavelengths. A wider strip resonates from edge to edge. */
const WIDEST = 0.4;
/** Of the height. */
const THICKEST_METAL = 0.35;

const shortestWavelength = (board: Board, { frequenciesHz }: Setting): number =>
  SPEED_OF_LIGHT / frequenciesHz[frequenciesHz.length - 1] / Math.sqrt(board.permittivity);

export const widestStrip = (board: Board, setting: Setting): number => WIDEST * shortestWavelength(board, setting);

export function checkBoard(board: Board, setting: Setting): void {
  const thickest = THICKEST[board.type] * shortestWavelength(board, setting);
  if (board.height > thickest) {
    const hz = showHz(setting.frequenciesHz[setting.frequenciesHz.length - 1]);
    const message = `line.height is ${showMetres(board.height)}, but at ${hz} a ${board.type} thicker than ${showMetres(thickest)} no longer acts as one line. Use a thinner board.`;
    throw new InputError(message, { path: ['line', 'height'] });
  }
  if (board.thickness > THICKEST_METAL * board.height) {
    const message = `line.thickness is ${showMetres(board.thickness)}, on a board ${showMetres(board.height)} high. Use at most ${showMetres(THICKEST_METAL * board.height)}; one-ounce copper is 35 um.`;
    throw new InputError(message, { path: ['line', 'thickness'] });
  }
}

/** The width that gives an impedance, to the micrometre, if a strip of that width can be made. */
export function makeableWidth(board: Board, ohms: number, setting: Setting, path: Path): number {
  const hz = middleHz(setting);
  const [narrowest, widest] = [setting.network.rules.width * MM, widestStrip(board, setting)];
  const width = widthFor(board, ohms, hz);
  if (width >= narrowest && width <= widest) return Math.round(width * 1e6) / 1e6;
  const reach = [widest, narrowest].map((each) => showNumber(lineProperties(board, each, hz).impedance, 3));
  const cure = width < narrowest ? 'a thicker board, or a lower rules.width' : 'a thinner board';
  const message = `A line of ${showNumber(ohms)} Ω cannot be made on this board: strips from ${showMetres(narrowest)} to ${showMetres(widest)} wide give ${reach[1]} down to ${reach[0]} Ω. Use ${cure}.`;
  throw new InputError(message, { path });
}
