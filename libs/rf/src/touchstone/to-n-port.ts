import { InputError, showHz, showNumber } from '@portweave/input';
import { congruence, identity, multiply, SingularMatrixError, type Matrix } from '@portweave/numerics';
import { coversFrequency, interpolateValues, showSpan } from '../interpolate.ts';
import { REFERENCE_OHMS, type NPort } from '../n-port.ts';
import { changeReference, type Transformed } from '../renormalise.ts';
import { matrixAt, referencesAt, type TouchstoneFile } from './file.ts';
import { MODE_OHMS_RATIO, modesFromTerminals } from './mixed-mode.ts';
import { parseTouchstone } from './read.ts';

function renormalisedAt(file: TouchstoneFile, index: number, ohms: readonly number[]): Transformed {
  const references = referencesAt(file, index);
  const refuse = (reason: string): InputError =>
    new InputError(`At ${showHz(file.frequenciesHz[index])} ${reason}`, { file: file.fileName });
  const dead = references.findIndex(({ re }) => !(re > 0));
  if (dead >= 0)
    throw refuse(
      `the reference of port ${dead + 1} has a real part of ${showNumber(references[dead].re)} Ω, so it carries no power ` +
        'and cannot be renormalised. Export a mode that propagates, renormalised to 50 Ω.',
    );
  try {
    const changed = changeReference(matrixAt(file, index), references, ohms, file.waveDefinition);
    if (changed.s.data.every(Number.isFinite)) return changed;
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
  }
  throw refuse(
    `the network would oscillate between ${REFERENCE_OHMS} Ω ports. Check the file's format and references.`,
  );
}

/** One of the file's matrices, single-ended and at 50 Ω. */
export function standardiseAt(file: TouchstoneFile, index: number): Transformed {
  const { modes, ports } = file;
  const references = referencesAt(file, index);
  if (!modes && references.every(({ re, im }) => re === REFERENCE_OHMS && im === 0))
    return { s: matrixAt(file, index), transfer: identity(ports) };
  const ohms = references.map((_, port) => REFERENCE_OHMS * MODE_OHMS_RATIO[modes?.[port].kind ?? 'S']);
  const { s, transfer } = renormalisedAt(file, index, ohms);
  if (!modes) return { s, transfer };
  const toModes = modesFromTerminals(modes);
  return { s: congruence(s, toModes), transfer: multiply(transfer, toModes) };
}

/** Refuses frequencies outside the file's, since nothing is extrapolated. */
export function checkCoverage(
  { fileName, frequenciesHz: knownHz }: TouchstoneFile,
  frequenciesHz: readonly number[],
): void {
  if (frequenciesHz.every((hz) => coversFrequency(knownHz, hz))) return;
  throw new InputError(
    `The data covers ${showSpan(knownHz)}, but the band is ${showSpan(frequenciesHz)}, and nothing is extrapolated. ` +
      'Keep the band within the data, or export a wider sweep.',
    { file: fileName },
  );
}

/** The file at any frequencies within its own, single-ended and at 50 Ω. Only the points that count are converted. */
export function sampleTouchstone(file: TouchstoneFile, frequenciesHz: readonly number[]): NPort {
  checkCoverage(file, frequenciesHz);
  const s = frequenciesHz.map((hz): Matrix => ({
    rows: file.ports,
    cols: file.ports,
    data: interpolateValues(file.frequenciesHz, (index) => standardiseAt(file, index).s.data, hz),
  }));
  return { frequenciesHz, s, referenceOhms: REFERENCE_OHMS };
}

/** Any Touchstone file as single-ended S-parameters at 50 Ω. */
export function readTouchstone(source: Uint8Array | string, fileName: string): NPort {
  const file = parseTouchstone(source, fileName);
  const frequenciesHz = Array.from(file.frequenciesHz);
  return {
    frequenciesHz,
    s: frequenciesHz.map((_, index) => standardiseAt(file, index).s),
    referenceOhms: REFERENCE_OHMS,
  };
}
