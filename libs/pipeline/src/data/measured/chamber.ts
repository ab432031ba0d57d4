import type {
  Band,
  ChamberMeasurementSpec,
  DataFiles,
  EvaluateSpec,
  Evaluation,
  MeasuredComparison,
} from '@portweave/campaign';
import { InputError, showCount, showHz } from '@portweave/input';
import { figuresFromSamples } from '@portweave/mimo';
import { add, adjoint, entry, matrixOf, mean, multiply, scale, sum, times, type Matrix } from '@portweave/numerics';
import { coversFrequency, indicesAcross, nearestIndex, showSpan } from '@portweave/rf';
import { atSetting } from '../defect.ts';
import { haveSameFrequencies, LEAST_SAMPLES, readChamberSamples, type ChamberSamples } from './chamber-samples.ts';
import { figuresAt, meanOver, sideBySide } from './figures.ts';
import { fitLine, windowAround } from './smoothing.ts';

const SETTLED_SAMPLES = 1000;
const DB_PER_RATIO = 10 / Math.LN10;

interface Chamber {
  readonly antenna: ChamberSamples;
  readonly reference: ChamberSamples;
}

/** Ports that were measured one after another, over the same stirrer positions. */
function joinPorts(parts: readonly ChamberSamples[]): ChamberSamples {
  const [first] = parts;
  const fits = ({ frequenciesHz, matrices }: ChamberSamples): boolean =>
    haveSameFrequencies(frequenciesHz, first.frequenciesHz) &&
    matrices.every(({ rows }, index) => rows === first.matrices[index].rows);
  if (!parts.every(fits))
    throw new InputError(
      "The ports' samples differ in their frequencies or their count. Measure all over the same stirrer positions.",
    );
  const columns = parts.flatMap(({ matrices }) => times(matrices[0].cols, (port) => ({ matrices, port })));
  const joined = (index: number): Matrix =>
    matrixOf(first.matrices[index].rows, columns.length, (row, col) =>
      entry(columns[col].matrices[index], row, columns[col].port),
    );
  return parts.length === 1 ? first : { ...first, matrices: times(first.matrices.length, joined) };
}

function checkSamples({ frequenciesHz, matrices }: ChamberSamples, bandHz: readonly number[], ports: number): void {
  if (matrices[0].cols !== ports)
    throw new InputError(
      `The samples have ${showCount(matrices[0].cols, 'port')}, but this antenna has ${ports}. Check the files.`,
    );
  if (!bandHz.every((hz) => coversFrequency(frequenciesHz, hz)))
    throw new InputError(
      `The samples cover ${showSpan(frequenciesHz)}, but the band is ${showSpan(bandHz)}. Keep the band within them.`,
    );
}

const indicesIn = (bandHz: readonly number[], { frequenciesHz }: ChamberSamples): number[] =>
  Array.from(indicesAcross(frequenciesHz, bandHz));

const countOf = ({ matrices }: ChamberSamples, indices: readonly number[]): number =>
  sum(indices.map((index) => matrices[index].rows));

export function openChamber(
  spec: ChamberMeasurementSpec,
  bandHz: readonly number[],
  ports: number,
  files: DataFiles,
): Chamber {
  const antenna = atSetting(['samples'], () => {
    const samples = joinPorts(
      [spec.samples].flat().map((written) => readChamberSamples(written, spec.chamberPort, files)),
    );
    checkSamples(samples, bandHz, ports);
    const count = countOf(samples, indicesIn(bandHz, samples));
    if (count >= LEAST_SAMPLES) return samples;
    throw new InputError(
      `The band holds ${showCount(count, 'sample')}, and diversity gain at 1 % needs ${LEAST_SAMPLES}. Measure more positions or frequencies.`,
    );
  });
  const reference = atSetting(['referenceSamples'], () => {
    const samples = readChamberSamples(spec.referenceSamples, spec.chamberPort, files);
    checkSamples(samples, bandHz, 1);
    if (!haveSameFrequencies(samples.frequenciesHz, antenna.frequenciesHz))
      throw new InputError("The reference's frequencies differ from the antenna's. Measure both with one sweep.");
    const silent = indicesIn(bandHz, samples).find((index) => !(meanPower(samples.matrices[index]) > 1e-30));
    if (silent === undefined) return samples;
    throw new InputError(
      `The reference receives nothing at ${showHz(samples.frequenciesHz[silent])}. Check the files and chamberPort.`,
    );
  });
  return { antenna, reference };
}

const meanPower = ({ rows, data }: Matrix): number => sum(data.map((part) => part * part)) / rows;
const covarianceOf = (samples: Matrix): Matrix => scale(multiply(adjoint(samples), samples), 1 / samples.rows);

/** Σ covariance over Σ reference power: a mean of ratios would be biased by the reference's noise. */
function pooledGram({ antenna, reference }: Chamber, indices: readonly number[], efficiency: number): Matrix {
  const total = indices.map((index) => covarianceOf(antenna.matrices[index])).reduce(add);
  return scale(total, efficiency / sum(indices.map((index) => meanPower(reference.matrices[index]))));
}

/** What an ideal antenna would receive at each of these frequencies: a power law through the reference's samples. */
function idealPowers(
  { reference: { frequenciesHz, matrices } }: Chamber,
  indices: readonly number[],
  efficiency: number,
): number[] {
  const powers = indices.map((index) => meanPower(matrices[index]));
  const logHz = indices.map((index) => Math.log(1 + frequenciesHz[index]));
  const trend = logHz.map(fitLine(logHz, powers.map(Math.log))).map(Math.exp);
  const level = mean(powers.map((power, at) => power / trend[at]));
  return trend.map((power) => (power * level) / efficiency);
}

export function compareChamber(
  spec: ChamberMeasurementSpec,
  chamber: Chamber,
  { bands, bandHz, evaluate }: { bands: readonly Band[]; bandHz: readonly number[]; evaluate: EvaluateSpec },
  { mean: design }: Evaluation,
): MeasuredComparison {
  const { antenna, reference } = chamber;
  const groups = bands.map((band) => indicesIn(band.frequenciesHz, antenna));
  const scaled = new Map(
    groups.flatMap((indices) =>
      idealPowers(chamber, indices, spec.referenceEfficiency).map(
        (power, at) => [indices[at], scale(antenna.matrices[indices[at]], 1 / Math.sqrt(power))] as const,
      ),
    ),
  );
  const figures = figuresFromSamples([...scaled.values()], {
    snrDb: evaluate.snr,
    outage: evaluate.outage,
    transmitters: evaluate.transmitters,
  });
  const gramAround = (hz: number): Matrix => {
    const nearest = nearestIndex(antenna.frequenciesHz, hz);
    return pooledGram(
      chamber,
      windowAround(nearest, spec.average ?? 1, antenna.frequenciesHz.length),
      spec.referenceEfficiency,
    );
  };
  const byFrequency = bandHz.map((hz) => figuresAt(hz, gramAround(hz)));
  const { efficiencyDb } = meanOver(figures.covariances.map((covariance) => figuresAt(0, covariance)));
  const samples = countOf(antenna, [...scaled.keys()]);
  const referenceError = 1 / Math.sqrt(countOf(reference, [...scaled.keys()]));
  const ports = antenna.matrices[0].cols;
  const streams = Math.min(ports, evaluate.transmitters ?? ports);
  const isUniform = evaluate.environment.type === 'uniform' && evaluate.environment.xpr === 0;
  return {
    kind: 'chamber',
    file: [spec.samples].flat().join(', '),
    byFrequency,
    ...sideBySide(
      {
        efficiencyDb,
        ecc: meanOver(byFrequency).ecc,
        capacity: figures.capacity.value,
        diversityGainDb: figures.diversityGainDb.value,
      },
      {
        efficiencyDb: design.efficiencyDb,
        ecc: design.ecc,
        capacity: design.capacity,
        diversityGainDb: design.diversityGainDb,
      },
    ),
    chamber: {
      samples,
      standardError: {
        efficiencyDb: DB_PER_RATIO * Math.hypot(referenceError, 1 / Math.sqrt(samples)),
        capacity: Math.hypot(figures.capacity.standardError, (streams * referenceError) / Math.LN2),
        diversityGainDb: Math.hypot(figures.diversityGainDb.standardError, DB_PER_RATIO * referenceError),
      },
      capacityCurve: figures.capacityCurve,
      diversityCurves: figures.diversityCurves,
    },
    notes: [
      ...(samples < SETTLED_SAMPLES ? [`The diversity gain rests on the weakest 1 % of only ${samples} samples.`] : []),
      ...(efficiencyDb > 0
        ? [
            'The efficiency is over 100 %. Check referenceEfficiency, and that the chamber was loaded alike for both antennas.',
          ]
        : []),
      ...(isUniform
        ? []
        : [
            "A chamber is a uniform environment, but the design's capacity and diversity gain are for the campaign's own.",
          ]),
    ],
  };
}
