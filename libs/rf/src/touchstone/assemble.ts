import { showCount, showHz, type Lines } from '@portweave/input';
import { SingularMatrixError, submatrix, times, type Matrix } from '@portweave/numerics';
import { immittanceToS } from '../convert.ts';
import { REFERENCE_OHMS } from '../n-port.ts';
import type { Comments } from './comments.ts';
import { matrixAt, type TouchstoneFile } from './file.ts';
import { parseOhms, type Header, type Options } from './header.ts';
import { MODE_OHMS_RATIO, parseModes, placeOfMode } from './mixed-mode.ts';
import type { Records } from './records.ts';

/** Everything that one pass over the lines has found. */
export interface Parsed {
  readonly lines: Lines;
  readonly header: Header;
  readonly options: Options;
  readonly records: Records;
  readonly comments: Comments;
  readonly notes: readonly string[];
}

function checkCounts({ lines, header, records }: Parsed): void {
  const counts = [
    ['Frequencies', header.frequencyCount, records.frequenciesHz.length + records.repeats.length],
    ['Noise Frequencies', header.noiseCount, records.noise.length],
  ] as const;
  for (const [keyword, stated, found] of counts)
    if (stated !== undefined && stated !== found)
      throw lines.error(
        `[Number of ${keyword}] is ${stated}, but the file holds ${found}. Check that it is whole, or correct the number.`,
      );
}

function statedOhms({ lines, header: { reference }, options, records: { ports } }: Parsed): readonly number[] {
  const ohms = reference?.words.map((word) => parseOhms(word, lines, reference.line)) ?? options.ohms;
  if (!reference && ohms.length <= 1) return times(ports, () => ohms.at(0) ?? REFERENCE_OHMS);
  if (ohms.length === ports) return ohms;
  throw lines.error(
    `The file gives ${showCount(ohms.length, 'reference')} for ${showCount(ports, 'port')}. Give one for each.`,
    reference?.line,
  );
}

function rewriteMatrices({ records }: Parsed, rewrite: (matrix: Matrix, hz: number) => Matrix): void {
  const stored = { ports: records.ports, values: records.values.values() };
  records.frequenciesHz.values().forEach((hz, index) => {
    const matrix = matrixAt(stored, index);
    matrix.data.set(rewrite(matrix, hz).data);
  });
}

function convertToS(parsed: Parsed, ohms: readonly number[]): void {
  const { parameter } = parsed.options;
  if (parameter === 'S') return;
  rewriteMatrices(parsed, (matrix, hz) => {
    try {
      // Version 1 has divided its values by the reference already.
      const s = immittanceToS(parameter, matrix, parsed.header.version ? ohms : 1);
      if (s.data.every(Number.isFinite)) return s;
    } catch (error) {
      if (!(error instanceof SingularMatrixError)) throw error;
    }
    throw parsed.lines.error(
      `The ${parameter}-parameters at ${showHz(hz)} cancel the reference, so they have no S-parameters. Check their signs.`,
    );
  });
}

function commentedReferences({ comments, options, records }: Parsed): Float64Array | undefined {
  if (options.parameter !== 'S') return undefined;
  const references = comments.references(records.ports, records.frequenciesHz.length + records.repeats.length);
  if (!references || references.length === 2 * records.ports) return references;
  const repeats = new Set(records.repeats);
  return repeats.size ? references.filter((_, at) => !repeats.has(Math.floor(at / (2 * records.ports)))) : references;
}

export function assemble(parsed: Parsed): TouchstoneFile {
  const { lines, header, options, records, comments } = parsed;
  const { ports } = records;
  checkCounts(parsed);
  const terminalOhms = statedOhms(parsed);
  const written = header.mixedMode && parseModes(header.mixedMode, terminalOhms, lines);
  const modes = written?.toSorted((a, b) => placeOfMode(a) - placeOfMode(b));
  if (written && modes) {
    const order = modes.map((mode) => written.indexOf(mode));
    rewriteMatrices(parsed, (matrix) => submatrix(matrix, order, order));
  }
  const ohms = terminalOhms.map((each, port) => each * MODE_OHMS_RATIO[modes?.[port].kind ?? 'S']);
  convertToS(parsed, ohms);

  const stated = Float64Array.from(ohms.flatMap((each) => [each, 0]));
  const references = (modes ? undefined : commentedReferences(parsed)) ?? stated;
  const notes = [...parsed.notes];
  if ((header.reference ?? options.ohms.length) && references.some((value, at) => value !== stated[at % stated.length]))
    notes.push('The port-impedance comments differ from the reference in the header. The comments count.');
  if (records.repeats.length)
    notes.push(
      `The file repeats ${showCount(records.repeats.length, 'frequency', 'frequencies')}. The first of each counts.`,
    );
  return {
    fileName: lines.file,
    version: header.version ?? (options.ohms.length > 1 ? '1.1' : '1.0'),
    parameter: options.parameter,
    ports,
    portNames: times(ports, (port) => comments.portNames.get(port) ?? ''),
    frequenciesHz: records.frequenciesHz.values(),
    values: records.values.values(),
    references,
    waveDefinition: comments.waveDefinition,
    modes,
    noise: records.noise,
    notes,
  };
}
