import {
  frequenciesOf,
  type DataFiles,
  type Evaluation,
  type MeasuredComparison,
  type MeasurementSpec,
} from '@portweave/campaign';
import { portCount } from '@portweave/rf';
import type { EvaluateInput } from '../../step.ts';
import { compareChamber, openChamber } from './chamber.ts';
import { compareTouchstone, openMeasurement } from './overlay.ts';

/** Throws whatever the comparison would, before anything is solved. */
export function checkMeasurement(
  spec: MeasurementSpec,
  frequenciesHz: readonly number[],
  ports: number,
  files: DataFiles,
): void {
  if ('samples' in spec) openChamber(spec, frequenciesHz, ports, files);
  else openMeasurement(spec, frequenciesHz, ports, files);
}

export function compareMeasurements(input: EvaluateInput, evaluation: Evaluation): MeasuredComparison[] {
  const bandHz = frequenciesOf(input.bands);
  return input.measurements.map((spec) => {
    if (!('samples' in spec)) return compareTouchstone(spec, input);
    const chamber = openChamber(spec, bandHz, portCount(input.antenna.nPort), input.files);
    return compareChamber(spec, chamber, { ...input, bandHz }, evaluation);
  });
}
