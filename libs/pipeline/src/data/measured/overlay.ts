import type { DataFiles, MeasuredComparison, TouchstoneMeasurementSpec } from '@portweave/campaign';
import { InputError, showCount } from '@portweave/input';
import { cAbs, entry, mean, type Matrix } from '@portweave/numerics';
import { acceptedPower, delayPorts, nearestPassive } from '@portweave/rf';
import { toJsonMatrix } from '../../json-matrix.ts';
import { terminalsOf } from '../../evaluation/terminals.ts';
import type { EvaluateInput } from '../../step.ts';
import { openTouchstone, type OpenedTouchstone } from '../touchstone/open.ts';
import { figuresAt, meanOver, sideBySide } from './figures.ts';
import { lossDb, networkEfficiencies, networkOf, portOrderNotes, usedMatrices, usedMatrixAt } from './network.ts';
import { isSmoothed, smoothValues } from './smoothing.ts';

type Built = Pick<EvaluateInput, 'antenna' | 'design'>;

/** The count of ports tells a measurement at the feeds from one of the network alone. */
export function openMeasurement(
  spec: TouchstoneMeasurementSpec,
  frequenciesHz: readonly number[],
  feeds: number,
  files: DataFiles,
): OpenedTouchstone {
  const opened = openTouchstone(spec, frequenciesHz, files);
  const count = opened.used.length;
  if (count === feeds && spec.connector)
    throw new InputError(
      'connector is for a measurement of the network alone, but this one is at the feeds. Remove it, or use portExtension.',
      { path: ['connector'] },
    );
  if (count === feeds || (count === 2 * feeds && spec.design !== 'none')) return opened;
  const message = `${spec.touchstone} gives ${showCount(count, 'port')}, but a measurement has ${feeds} at the feeds, or ${2 * feeds} for a design's network alone. Check design, or choose with ports.`;
  throw new InputError(message, { path: ['touchstone'] });
}

function largestDifference(
  frequenciesHz: readonly number[],
  measured: readonly Matrix[],
  design: readonly Matrix[],
): MeasuredComparison['largestDifference'] {
  let largest = { hz: frequenciesHz[0], ports: [1, 1] as [number, number], magnitude: 0 };
  measured.forEach((s, index) => {
    for (let row = 0; row < s.rows; row++) {
      for (let col = 0; col < s.cols; col++) {
        const magnitude = cAbs(entry(s, row, col)) - cAbs(entry(design[index], row, col));
        if (Math.abs(magnitude) > Math.abs(largest.magnitude))
          largest = { hz: frequenciesHz[index], ports: [row + 1, col + 1], magnitude };
      }
    }
  });
  return largest;
}

function smoothedGrams(
  spec: TouchstoneMeasurementSpec,
  opened: OpenedTouchstone,
  frequenciesHz: readonly number[],
): Matrix[] {
  const { file, used, delaysSeconds } = opened;
  const gramAt = (index: number): Float64Array =>
    acceptedPower(nearestPassive(delayPorts(usedMatrixAt(opened, index), file.frequenciesHz[index], delaysSeconds).s))
      .data;
  return smoothValues(file.frequenciesHz, gramAt, frequenciesHz, spec).map((values) => ({
    rows: used.length,
    cols: used.length,
    data: Float64Array.from(values),
  }));
}

function compareFeeds(
  spec: TouchstoneMeasurementSpec,
  opened: OpenedTouchstone,
  { antenna, design }: Built,
): MeasuredComparison {
  const { frequenciesHz } = antenna.nPort;
  const measured = usedMatrices(opened, frequenciesHz);
  const designed = terminalsOf(antenna, design);
  const grams = isSmoothed(spec)
    ? smoothedGrams(spec, opened, frequenciesHz)
    : measured.map((s) => acceptedPower(nearestPassive(s)));
  const byFrequency = frequenciesHz.map((hz, index) => ({
    ...figuresAt(hz, grams[index]),
    s: toJsonMatrix(measured[index]),
  }));
  return {
    kind: 'feeds',
    file: spec.touchstone,
    byFrequency,
    ...sideBySide(meanOver(byFrequency), meanOver(designed.map(({ hz, s }) => figuresAt(hz, acceptedPower(s))))),
    largestDifference: largestDifference(
      frequenciesHz,
      measured,
      designed.map(({ s }) => s),
    ),
    notes: [
      'S-parameters at the feeds show no losses, so both sides of this comparison leave them out.',
      ...opened.warnings,
    ],
  };
}

function compareNetwork(
  spec: TouchstoneMeasurementSpec,
  opened: OpenedTouchstone,
  { antenna, design }: Built,
  designed: readonly Matrix[],
): MeasuredComparison {
  const { frequenciesHz } = antenna.nPort;
  const network = networkOf(spec, opened, frequenciesHz);
  const designEfficiencies = designed.map(networkEfficiencies);
  const byFrequency = terminalsOf(antenna, { ...design, nPort: network.nPort }).map(({ hz, s, gram }, index) => ({
    ...figuresAt(hz, gram),
    s: toJsonMatrix(s),
    portLossDb: {
      raw: network.raw[index].map(lossDb),
      smoothed: network.smoothed[index].map(lossDb),
      design: designEfficiencies[index].map(lossDb),
    },
  }));
  const delay = design.details.connector?.delay;
  const connectorNote = `The design has ${delay ?? 0} ps of connector, and the measurement is taken to include it. If it does not, add connector to the measurement.`;
  return {
    kind: 'network',
    file: spec.touchstone,
    byFrequency,
    ...sideBySide(
      { ...meanOver(byFrequency), portLossDb: lossDb(mean(network.smoothed.flat())) },
      {
        ...meanOver(terminalsOf(antenna, design).map(({ hz, gram }) => figuresAt(hz, gram))),
        portLossDb: lossDb(mean(designEfficiencies.flat())),
      },
    ),
    largestDifference: largestDifference(frequenciesHz, usedMatrices(opened, frequenciesHz), designed),
    notes: [
      ...(delay && !spec.connector ? [connectorNote] : []),
      ...opened.warnings,
      ...portOrderNotes(network, spec.touchstone),
    ],
  };
}

export function compareTouchstone(
  spec: TouchstoneMeasurementSpec,
  input: Built & Pick<EvaluateInput, 'files'>,
): MeasuredComparison {
  const { frequenciesHz, s } = input.antenna.nPort;
  const opened = openMeasurement(spec, frequenciesHz, s[0].rows, input.files);
  const designed = input.design.nPort?.s;
  return designed && opened.used.length > s[0].rows
    ? compareNetwork(spec, opened, input, designed)
    : compareFeeds(spec, opened, input);
}
