import { quote, showCount, showHz, showNumber } from '@portweave/input';
import { maxAbs, subtract, type Matrix } from '@portweave/numerics';
import {
  gainExceeds,
  largestSingularValue,
  matrixAt,
  reciprocityError,
  showSpan,
  standardiseAt,
  type TouchstoneFile,
} from '@portweave/rf';
import type { Defect } from '../defect.ts';

/** Rounding in a lossless network's file stays below this. */
const PASSIVE_GAIN = 1.0005;
/** A calibrated analyser's two directions agree better than this. */
const RECIPROCAL_ERROR = 0.02;
/** A reflection that moves further than this between points can hide a resonance. */
const WIDEST_STEP = 0.5;
const LEAST_POINTS = 3;
const NOTHING = 1e-9;

export interface Extreme {
  readonly value: number;
  readonly hz: number;
}

/** Passivity and reciprocity show at any real reference, so only complex ones are converted. */
function matricesOf(file: TouchstoneFile): (index: number) => Matrix {
  const isReal = file.references.every((value, at) => (at % 2 ? value === 0 : value > 0));
  return (index) => (isReal ? matrixAt(file, index) : standardiseAt(file, index).s);
}

/** The largest singular value over these points: to 0.01 % near 1, and more roughly far from it. */
export function largestGain(file: TouchstoneFile, indices: Iterable<number>): Extreme {
  const at = matricesOf(file);
  let worst = { value: 0, hz: file.frequenciesHz[0] };
  for (const index of indices) {
    const s = at(index);
    const margin = worst.value < 2 ? 1e-4 : 0.01 * worst.value;
    if (gainExceeds(s, worst.value + margin)) worst = { value: largestSingularValue(s), hz: file.frequenciesHz[index] };
  }
  return worst;
}

export function largestReciprocityError(file: TouchstoneFile, indices: Iterable<number>): Extreme {
  const at = matricesOf(file);
  let worst = { value: 0, hz: file.frequenciesHz[0] };
  for (const index of indices) {
    const value = reciprocityError(at(index));
    if (value > worst.value) worst = { value, hz: file.frequenciesHz[index] };
  }
  return worst;
}

export function notPassive({ value, hz }: Extreme): Defect | undefined {
  if (value <= PASSIVE_GAIN) return undefined;
  const gain = `${showNumber(20 * Math.log10(value), 2)} dB more power than it takes (a singular value of ${showNumber(value, 5)})`;
  return { code: 'notPassive', message: `The data is not passive: at ${showHz(hz)} it can return ${gain}.` };
}

export function notReciprocal({ value, hz }: Extreme): Defect | undefined {
  if (value <= RECIPROCAL_ERROR) return undefined;
  const message = `The data is not reciprocal: Sij and Sji differ by ${showNumber(value, 3)} at ${showHz(hz)}. If it should be, check the calibration, or set assume: reciprocal.`;
  return { code: 'notReciprocal', message };
}

/** Whether a two-port's second column is filler: zeros, or the ones that zeros mean in decibels. */
export function isHalfMeasured({ ports, values, parameter }: TouchstoneFile): boolean {
  if (ports !== 2 || parameter !== 'S') return false;
  const isSecondColumn = (at: number): boolean => at % 4 >= 2;
  const isFilledWith = (real: number): boolean =>
    values.every((value, at) => !isSecondColumn(at) || Math.abs(value - (at % 2 ? 0 : real)) < NOTHING);
  return (
    (isFilledWith(0) || isFilledWith(1)) &&
    values.some((value, at) => !isSecondColumn(at) && Math.abs(value) >= NOTHING)
  );
}

export const HALF_MEASURED: Defect = {
  code: 'halfMeasured',
  message:
    'The data is half measured: S12 and S22 are all zero, as a NanoVNA saves them. ' +
    'Measure from the other port too or, if the two ports are alike, set assume: symmetric.',
};

export function samePortNames({ portNames }: TouchstoneFile): Defect | undefined {
  const port = portNames.findIndex((name, at) => name !== '' && portNames.indexOf(name) < at);
  if (port < 0) return undefined;
  const name = portNames[port];
  return {
    code: 'samePortNames',
    message: `Ports ${portNames.indexOf(name) + 1} and ${port + 1} are both named ${quote(name)}. Give each port its own name.`,
  };
}

/** `gaps` holds the first point of each step that must be interpolated. */
export function tooFewPoints(
  file: TouchstoneFile,
  spanHz: readonly number[],
  gaps: Iterable<number>,
): Defect | undefined {
  const { frequenciesHz } = file;
  const [from, to] = [spanHz[0], spanHz[spanHz.length - 1]];
  const cure = 'so values between them are uncertain. Export a finer sweep.';
  const inside = frequenciesHz.reduce((count, hz) => count + (hz >= from && hz <= to ? 1 : 0), 0);
  for (const low of gaps) {
    if (from < to && inside < LEAST_POINTS)
      return {
        code: 'tooFewPoints',
        message: `The data has too few points: ${showCount(inside, 'lies', 'lie')} within ${showSpan(spanHz)}, ${cure}`,
      };
    const step = maxAbs(subtract(matrixAt(file, low + 1), matrixAt(file, low)));
    if (step <= WIDEST_STEP) continue;
    const where = `from ${showHz(frequenciesHz[low])} to the next, ${showHz(frequenciesHz[low + 1])}`;
    return {
      code: 'tooFewPoints',
      message: `The data has too few points: S moves by ${showNumber(step, 2)} ${where}, ${cure}`,
    };
  }
  return undefined;
}
