import { decodeCharacters, InputError, showCount } from '@portweave/input';
import { cAbs2, entry, powerToDb, sum, times } from '@portweave/numerics';
import { isPatternFile, readPatterns } from '@portweave/patterns';
import { parseTouchstone } from '@portweave/rf';
import { isChamberCsv, LEAST_SAMPLES, readChamberCsv } from '../measured/chamber-samples.ts';
import type { Inspection, InspectOptions, SamplesInspection } from './inspection.ts';
import { inspectPatterns } from './patterns.ts';
import { inspectTouchstone } from './touchstone.ts';

const UNKNOWN_KIND =
  'The file is not Touchstone, a far field from HFSS, CST, FEKO or NEC, or a table. A table of patterns needs the columns ' +
  'theta_deg and phi_deg, and one of chamber samples needs frequency_hz, re and im.';

/** By its name, or by an option line or a version near its start. */
const isTouchstone = (text: string, fileName: string): boolean =>
  /\.([syzgh]\d+p|ts)$/i.test(fileName) || /^[ \t]*(\[version\]|#[ \t]*[kmg]?hz\s)/im.test(text.slice(0, 16_384));

function inspectSamples(text: string, file: string): SamplesInspection {
  const { frequenciesHz, matrices } = readChamberCsv(text, file);
  const samples = sum(matrices.map(({ rows }) => rows));
  const powerAt = (port: number): number =>
    sum(matrices.map((each) => sum(times(each.rows, (row) => cAbs2(entry(each, row, port))))));
  const message = `The file has ${showCount(samples, 'sample')}, and diversity gain at 1 % needs ${LEAST_SAMPLES}. Measure more positions or frequencies.`;
  return {
    kind: 'chamberSamples',
    file,
    format: 'chamber CSV',
    ports: matrices[0].cols,
    samples,
    frequenciesHz,
    meanTransmissionDb: times(matrices[0].cols, (port) => powerToDb(powerAt(port) / samples)),
    defects: samples < LEAST_SAMPLES ? [{ code: 'tooFewSamples', message }] : [],
    notes: [],
  };
}

/** What a data file holds, its figures and its defects. Only a file that cannot be read is an `InputError`. */
export function inspectFile(source: Uint8Array | string, fileName: string, options: InspectOptions = {}): Inspection {
  const text = decodeCharacters(source, fileName);
  if (!/\S/.test(text)) throw new InputError('The file is empty. Export it again.', { file: fileName, line: 1 });
  const isPattern = isPatternFile(text, fileName);
  const isOther = isPattern || isChamberCsv(text, fileName);
  if (isTouchstone(text, fileName) || (!isOther && /^\s*[!#]/.test(text)))
    return inspectTouchstone(parseTouchstone(text, fileName), options);
  if (!isOther) throw new InputError(UNKNOWN_KIND, { file: fileName, line: 1 });
  if (options.assume ?? options.patterns ?? options.bandHz)
    throw new InputError(
      'A band, an assumption and patterns go with a Touchstone file, and this is none. Leave them out.',
      { file: fileName },
    );
  return isPattern ? inspectPatterns(readPatterns(text, fileName)) : inspectSamples(text, fileName);
}
