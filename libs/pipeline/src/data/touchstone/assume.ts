import type { TouchstoneSettings } from '@portweave/campaign';
import { InputError, showCount } from '@portweave/input';
import { add, scale, submatrix, type Matrix } from '@portweave/numerics';
import {
  matrixAt,
  nearestReciprocal,
  REFERENCE_OHMS,
  referencesAt,
  standardiseAt,
  type TouchstoneFile,
} from '@portweave/rf';
import { isHalfMeasured } from './defects.ts';

const mirrored = (s: Matrix): Matrix => submatrix(s, [1, 0], [1, 0]);

function rewritten(file: TouchstoneFile, matrix: (index: number) => Matrix): TouchstoneFile {
  const values = new Float64Array(file.values.length);
  file.frequenciesHz.forEach((_, index) => values.set(matrix(index).data, 2 * file.ports ** 2 * index));
  return { ...file, values };
}

function completed({ data: [re11, im11, , , re21, im21] }: Matrix): Matrix {
  return { rows: 2, cols: 2, data: Float64Array.of(re11, im11, re21, im21, re21, im21, re11, im11) };
}

/** The file with what the user knows about the hardware put in. */
export function withAssumption(file: TouchstoneFile, assume: TouchstoneSettings['assume']): TouchstoneFile {
  if (!assume) return file;
  if (assume === 'symmetric' && file.ports !== 2)
    throw new InputError(
      `assume: symmetric is for two-ports, but the file has ${showCount(file.ports, 'port')}. Use reciprocal, or remove it.`,
      { file: file.fileName },
    );
  if (isHalfMeasured(file))
    return assume === 'symmetric' ? rewritten(file, (index) => completed(matrixAt(file, index))) : file;
  const average = assume === 'symmetric' ? (s: Matrix): Matrix => scale(add(s, mirrored(s)), 0.5) : nearestReciprocal;
  const [{ re: ohms }] = referencesAt(file, 0);
  if (file.references.every((value, at) => value === (at % 2 ? 0 : ohms)))
    return rewritten(file, (index) => average(matrixAt(file, index)));
  // Entries compare only at equal references.
  const references = new Float64Array(2 * file.ports).map((_, at) => (at % 2 ? 0 : REFERENCE_OHMS));
  return { ...rewritten(file, (index) => average(standardiseAt(file, index).s)), references, modes: undefined };
}
