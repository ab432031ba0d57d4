import { FREE_SPACE_IMPEDANCE, MU_0, SPEED_OF_LIGHT } from '@portweave/numerics';
import { evenMicrostrip, oddMicrostrip } from './coupled-microstrip.ts';
import { singleMicrostrip } from './microstrip.ts';
import { stripline } from './stripline.ts';
import type {
  Board,
  CoupledProperties,
  CrossSection,
  LineModel,
  LineProperties,
  ModeModel,
  Technology,
} from './technology.ts';

const MODELS: Readonly<Record<Board['type'], LineModel>> = {
  stripline,
  microstrip: { single: singleMicrostrip, even: evenMicrostrip, odd: oddMicrostrip },
};

/** A sheet's edges would lose without limit, so metal of no thickness loses as half-ounce foil does. */
const FOIL_THICKNESS = 17e-6;

/** How the impedance in air grows as every wall recedes, Ω/m: Wheeler's incremental inductance rule. */
function recessionSlope(model: ModeModel, { width, gap, height, thickness }: CrossSection): number {
  const depth = 1e-3 * Math.min(width, thickness, gap);
  const ohms = (by: number): number =>
    model.atRest({ width: width - by, gap: gap + by, height: height + by, thickness: thickness - by }, 1).impedance;
  return (ohms(depth) - ohms(-depth)) / depth;
}

/** Ω/m against frequency: the skin effect, and never less than at direct current. */
function resistanceOf(model: ModeModel, shape: CrossSection, { conductivity, losses }: Board): (hz: number) => number {
  if (losses !== 'all' || conductivity === Infinity) return () => 0;
  const thickness = shape.thickness || Math.min(FOIL_THICKNESS, shape.height / 10);
  const slope = recessionSlope(model, { ...shape, thickness }) / FREE_SPACE_IMPEDANCE;
  const direct = 1 / (conductivity * shape.width * thickness);
  return (hz) => Math.sqrt((slope * slope * Math.PI * hz * MU_0) / conductivity + direct * direct);
}

/** One mode's properties against frequency. What does not depend on frequency is computed once. */
export function modeOf(
  board: Board,
  mode: keyof LineModel,
  width: number,
  gap = Infinity,
): (hz: number) => LineProperties {
  const model = MODELS[board.type][mode];
  const shape = { width, gap, height: board.height, thickness: board.thickness };
  // A hair above 1 keeps the filling factor defined on air.
  const permittivity = Math.max(board.permittivity, 1 + 1e-9);
  const still = model.atRest(shape, permittivity);
  const resistance = resistanceOf(model, shape, board);
  const lossTangent = board.losses === 'none' ? 0 : board.lossTangent;
  return (hz) => {
    const { impedance, effectivePermittivity } = model.disperse?.(still, shape, permittivity, hz) ?? still;
    const filling = Math.max(0, effectivePermittivity - 1) / (permittivity - 1);
    return {
      impedance,
      effectivePermittivity,
      conductorLoss: resistance(hz) / (2 * impedance),
      dielectricLoss:
        (Math.PI * hz * permittivity * filling * lossTangent) / (SPEED_OF_LIGHT * Math.sqrt(effectivePermittivity)),
    };
  };
}

export const lineProperties = (board: Board, width: number, hz: number): LineProperties =>
  modeOf(board, 'single', width)(hz);

export const coupledProperties = (board: Board, width: number, gap: number, hz: number): CoupledProperties => ({
  even: modeOf(board, 'even', width, gap)(hz),
  odd: modeOf(board, 'odd', width, gap)(hz),
});

/** The width that gives this impedance, between 10⁻⁴ and 10³ heights; the nearer of those where none does. */
export function widthFor(board: Board, ohms: number, hz: number): number {
  let [narrow, wide] = [1e-4 * board.height, 1e3 * board.height];
  while (wide / narrow > 1 + 1e-10) {
    const middle = Math.sqrt(narrow * wide);
    if (lineProperties({ ...board, losses: 'none' }, middle, hz).impedance > ohms) narrow = middle;
    else wide = middle;
  }
  return narrow;
}

/** Of a 50 Ω line. */
export function guidedWavelength(technology: Technology, hz: number): number {
  if (technology.type === 'ideal') return SPEED_OF_LIGHT / hz;
  const { effectivePermittivity } = lineProperties(technology, widthFor(technology, 50, hz), hz);
  return SPEED_OF_LIGHT / (hz * Math.sqrt(effectivePermittivity));
}
