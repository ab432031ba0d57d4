import { InputError } from '@portweave/input';
import { envelopeCorrelation } from '@portweave/mimo/correlation';
import { clamp, linspace, powerToDb, times, trace } from '@portweave/numerics';
import {
  acceptedPower,
  coversFrequency,
  indicesAcross,
  matrixAt,
  referencesAt,
  showSpan,
  standardiseAt,
  type TouchstoneFile,
} from '@portweave/rf';
import { toJsonMatrix } from '../../json-matrix.ts';
import type { Defect } from '../defect.ts';
import { withAssumption } from '../touchstone/assume.ts';
import * as find from '../touchstone/defects.ts';
import type { InspectOptions, NetworkFigures, TouchstoneInspection } from './inspection.ts';
import { inspectPairing } from './pairing.ts';

const MOST_ROWS = 11;

type Checks = Pick<TouchstoneInspection, 'largestSingularValue' | 'reciprocityError' | 'figures' | 'defects' | 'notes'>;

const lazily = <Item>(count: number, item: (index: number) => Item): Iterable<Item> => ({
  *[Symbol.iterator]() {
    for (let index = 0; index < count; index++) yield item(index);
  },
});

function figuresAt(file: TouchstoneFile, index: number): NetworkFigures {
  const { s } = standardiseAt(file, index);
  const accepted = acceptedPower(s);
  let [reflection, coupling] = [0, 0];
  for (let at = 0; at < s.rows ** 2; at++) {
    const power = s.data[2 * at] ** 2 + s.data[2 * at + 1] ** 2;
    if (at % (s.rows + 1) === 0) reflection = Math.max(reflection, power);
    else coupling = Math.max(coupling, power);
  }
  return {
    hz: file.frequenciesHz[index],
    worstReflectionDb: powerToDb(reflection),
    efficiencyDb: powerToDb(trace(accepted) / s.rows),
    ...(s.rows > 1 && { worstCouplingDb: powerToDb(coupling), ecc: envelopeCorrelation(accepted) }),
  };
}

function bestMatch(
  { ports, values, frequenciesHz }: TouchstoneFile,
  indices: Int32Array,
): TouchstoneInspection['bestMatch'] {
  return times(ports, (port) => {
    const power = (index: number): number => {
      const at = 2 * (index * ports * ports + port * (ports + 1));
      return values[at] ** 2 + values[at + 1] ** 2;
    };
    const best = indices.reduce((a, b) => (power(b) < power(a) ? b : a));
    return { hz: frequenciesHz[best], reflectionDb: powerToDb(power(best)) };
  });
}

/** What needs the data at a real reference. */
function powerChecks(file: TouchstoneFile, indices: Int32Array, { patterns }: InspectOptions): Checks {
  let checks: Checks;
  try {
    const [gain, asymmetry] = [find.largestGain(file, indices), find.largestReciprocityError(file, indices)];
    const shown = linspace(0, indices.length - 1, Math.min(MOST_ROWS, indices.length)).map(
      (at) => indices[Math.round(at)],
    );
    const isHalf = find.isHalfMeasured(file);
    checks = {
      largestSingularValue: gain.value,
      reciprocityError: asymmetry.value,
      figures: isHalf ? [] : shown.map((index) => figuresAt(file, index)),
      defects: [isHalf ? find.HALF_MEASURED : find.notReciprocal(asymmetry), find.notPassive(gain)].flatMap(
        (defect) => defect ?? [],
      ),
      notes: [],
    };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { figures: [], defects: [{ code: 'noPowerReference', message: error.problems[0].message }], notes: [] };
  }
  if (!patterns) return checks;
  const pairing = inspectPairing(
    file,
    Array.from(indices, (index) => file.frequenciesHz[index]),
    patterns,
  );
  return { ...checks, defects: [...checks.defects, ...pairing.defects], notes: pairing.notes };
}

function bandDefects(file: TouchstoneFile, bandHz: readonly number[], indices: Int32Array): Defect[] {
  if (bandHz.every((hz) => coversFrequency(file.frequenciesHz, hz)))
    return [find.tooFewPoints(file, bandHz, indices.subarray(0, -1)) ?? []].flat();
  const message = `The data covers ${showSpan(file.frequenciesHz)}, but the band is ${showSpan(bandHz)}, and nothing is extrapolated. Export a wider sweep.`;
  return [{ code: 'bandNotCovered', message }];
}

export function inspectTouchstone(written: TouchstoneFile, options: InspectOptions): TouchstoneInspection {
  const file = withAssumption(written, options.assume);
  const { ports, references, frequenciesHz: knownHz } = file;
  const [first, last] = [knownHz[0], knownHz[knownHz.length - 1]];
  const bandHz = options.bandHz ?? [first, last];
  const indices = indicesAcross(
    knownHz,
    bandHz.map((hz) => clamp(hz, first, last)),
  );
  const checks = powerChecks(file, indices, options);
  const isPlain = references.every((value, at) => value === (at % 2 ? 0 : references[at % (2 * ports)]));
  return {
    kind: 'touchstone',
    file: file.fileName,
    format: `Touchstone ${file.version}`,
    parameter: file.parameter,
    ports,
    portNames: file.portNames,
    modes: file.modes?.map(({ kind, terminals }) => kind + terminals.map((terminal) => terminal + 1).join()),
    referenceOhms: referencesAt(file, 0).map(({ re }) => re),
    ...checks,
    defects: [...checks.defects, ...[find.samePortNames(file) ?? []].flat(), ...bandDefects(file, bandHz, indices)],
    notes: [...file.notes, ...checks.notes],
    bestMatch: bestMatch(file, indices),
    noise: file.noise,
    frequenciesHz: Array.from(knownHz),
    ...(!isPlain && {
      waveDefinition: file.waveDefinition,
      referencesByFrequency: lazily(knownHz.length, (index) =>
        referencesAt(file, index).map(({ re, im }) => [re, im] as const),
      ),
    }),
    s: lazily(knownHz.length, (index) => toJsonMatrix(matrixAt(file, index))),
  };
}
