import { MM, toleranceSchema, type NetworkDesign, type ToleranceSpec } from '@portweave/campaign';
import { InputError, showHz, showNumber } from '@portweave/input';
import type { Size } from '@portweave/networks';
import {
  asymmetryOf,
  centreDesign,
  NEARLY_SYMMETRIC,
  Optimiser,
  type Design,
  type Task,
  type Tolerances,
} from '@portweave/networks/synthesis';
import { deriveSeed, trace } from '@portweave/numerics';
import { roomFor } from '../layout/room.ts';
import type { OptimiseInput } from '../step.ts';
import { designOf } from './circuit.ts';
import { notesOn } from './notes.ts';
import {
  isDrawnToScale,
  judgedTask,
  optimisedTechnology,
  settingOf,
  technologyOf,
  type Setting,
  type Terminated,
} from './setting.ts';

/** One network's design on one antenna. */
export interface Job {
  readonly setting: Setting;
  /** The campaign's goals, and those that the optimiser pursues. Both take their figures from patterns. */
  readonly judged: Task;
  readonly pursued: Task;
  readonly seed: number;
  /** Whether the antenna's ports differ, so that each lane needs its own dimensions. */
  readonly isPerLane: boolean;
  optimiserWithin(maxSize?: Partial<Size>): Optimiser;
}

/** An antenna that radiates less than this share cannot be matched by parts that exist. */
const LEAST_RADIATED = 1e-5;

function checkRadiates({ load }: Task): void {
  const shares = load.gram.map((gram) => trace(gram) / gram.rows);
  const best = shares.indexOf(Math.max(...shares));
  if (shares[best] >= LEAST_RADIATED) return;
  const most = `${showNumber(100 * Math.max(0, shares[best]), 2)} % of the power, at ${showHz(load.frequenciesHz[best])}`;
  throw new InputError(`The antenna cannot be matched: it radiates at most ${most}. Check the band and the antenna.`, {
    path: ['antenna'],
  });
}

export function jobOf(input: Omit<OptimiseInput, 'part' | 'antenna'> & { antenna: Terminated }): Job {
  const setting = settingOf(input);
  const { network } = setting;
  const judged = judgedTask(input.antenna, input.bands);
  if (!network.sections) checkRadiates(judged);
  // Written sections are built as written, so they get bends only where their copper is asked for.
  const isFolded = network.line.type !== 'ideal' && (isDrawnToScale(network) || network.topology === 'search');
  const room = isFolded ? roomFor(network, input.antenna) : undefined;
  const { goals } = network.optimise;
  const pursued = { ...judged, bands: judged.bands.map((band) => (goals ? { ...band, goals } : band)) };
  return {
    setting,
    judged,
    pursued,
    seed: input.seed,
    isPerLane: setting.ports > 1 && asymmetryOf(judged.load) >= NEARLY_SYMMETRIC,
    optimiserWithin: (maxSize) =>
      new Optimiser({ ...pursued, figures: network.optimise.figures, room, maxSize }, optimisedTechnology(network)),
  };
}

export const toleranceOf = ({ network }: Setting): ToleranceSpec | undefined =>
  network.tolerance ?? (network.optimise.yield ? toleranceSchema.parse({}) : undefined);

export const inSiUnits = (tolerance: ToleranceSpec): Tolerances => ({ ...tolerance, etching: tolerance.etching * MM });

/** Centres the design for yield where that is asked for, and describes it. */
export function present(job: Job, optimiser: Optimiser, found: Design, isThorough: boolean): NetworkDesign {
  const { setting, judged } = job;
  const { optimise, parts, line } = setting.network;
  const tolerance = optimise.yield ? toleranceOf(setting) : undefined;
  const design = tolerance
    ? centreDesign(optimiser, found, {
        tolerances: inSiUnits(tolerance),
        values: parts.values,
        seed: deriveSeed(job.seed, 'centring'),
      })
    : found;
  const built = { ...design.circuit, technology: technologyOf(line) };
  const seed = isThorough ? deriveSeed(job.seed, 'notes') : undefined;
  return designOf(built, setting, notesOn({ design, optimiser, built, judged, seed }));
}
