import { decodeCharacters, InputError, showList } from '@portweave/input';
import { cstAsciiFormat } from './formats/cst-ascii.ts';
import { cstSourceFormat } from './formats/cst-source.ts';
import { csvFormat } from './formats/csv.ts';
import { fekoFormat } from './formats/feko.ts';
import type { PatternFormat } from './formats/format.ts';
import { hfssFormat } from './formats/hfss.ts';
import { necFormat } from './formats/nec.ts';
import type { PatternFile } from './pattern.ts';

const FORMATS = [hfssFormat, cstSourceFormat, cstAsciiFormat, fekoFormat, necFormat, csvFormat];

const SNIFFED_CHARACTERS = 16_384;

function formatOf(text: string, fileName: string): PatternFormat | undefined {
  const head = text.slice(0, SNIFFED_CHARACTERS);
  // What a file holds counts for more than its name.
  return (
    FORMATS.find((format) => format.recognises(head, '')) ?? FORMATS.find((format) => format.recognises('', fileName))
  );
}

export const isPatternFile = (text: string, fileName: string): boolean => formatOf(text, fileName) !== undefined;

/** Every pattern of a far-field file, whose format is found from its content. */
export function readPatterns(source: Uint8Array | string, fileName: string): PatternFile {
  const text = decodeCharacters(source, fileName);
  const format = formatOf(text, fileName);
  if (format) return { fileName, format: format.name, patterns: format.read(text, fileName) };
  const known = showList(FORMATS.map(({ name }) => name));
  throw new InputError(`The file holds no far field in a known format: ${known}. Export one of those.`, {
    file: fileName,
    line: 1,
  });
}
