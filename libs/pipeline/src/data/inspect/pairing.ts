import { times } from '@portweave/numerics';
import { coversFrequency, type TouchstoneFile } from '@portweave/rf';
import { hasPatternAt, importPatterns, missingFrequencies, patternFrequencies } from '../antenna/import-patterns.ts';
import { patternSources } from '../antenna/pattern-sources.ts';
import { portsAt } from '../antenna/ports.ts';
import { DefectError, type Defect } from '../defect.ts';
import { checkPortCount } from '../touchstone/open.ts';
import type { InspectOptions } from './inspection.ts';

const defectOf = ({ code, message }: DefectError): Defect => ({ code, message });

/** Puts far fields through the checks that a campaign would make, at each of their frequencies within the band. */
export function inspectPairing(
  file: TouchstoneFile,
  bandHz: readonly number[],
  given: NonNullable<InspectOptions['patterns']>,
): { defects: Defect[]; notes: string[] } {
  checkPortCount(file);
  const patterns = given.map(({ fileName }) => fileName);
  const files = Object.fromEntries(given.map(({ fileName, content }) => [fileName, content]));
  const sources = patternSources(patterns, { files, network: file, bandHz });
  const knownHz = patternFrequencies(sources);
  const missing = bandHz.filter((hz) => !hasPatternAt(knownHz, hz));
  const defects =
    missing.length > 0
      ? [defectOf(missingFrequencies(missing, knownHz, 'A campaign needs one at each frequency of its band.'))]
      : [];
  const opened = {
    file,
    atOwnReferences: file,
    used: times(file.ports, (port) => port),
    delaysSeconds: times(file.ports, () => 0),
    warnings: [],
  };
  const band = knownHz.filter((hz) => coversFrequency(bandHz, hz)).map((hz) => portsAt(opened, hz));
  try {
    return { defects, notes: band.length > 0 ? importPatterns({}, opened, sources, band).warnings : [] };
  } catch (error) {
    if (!(error instanceof DefectError)) throw error;
    return { defects: [...defects, defectOf(error)], notes: [] };
  }
}
