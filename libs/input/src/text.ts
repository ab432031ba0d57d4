import { InputError } from './input-error.ts';

export const MOST_FILE_BYTES = 256e6;

const MOST_EDITED_BYTES = 4e6;
const SNIFFED_BYTES = 4096;
const DOS_END_OF_FILE = '\x1a';

/** Refuses a file by its size alone, so that a caller can ask before reading it. */
export function checkFileSize(bytes: number, file: string): void {
  if (bytes <= MOST_FILE_BYTES) return;
  const sizes = `${Math.ceil(bytes / 1e6)} MB, and the limit is ${MOST_FILE_BYTES / 1e6} MB`;
  throw new InputError(`The file holds ${sizes}. Export fewer frequencies, ports or angles.`, { file });
}

/** By the byte-order mark or, without one, by the zero byte beside each Latin letter. */
function utf16Order(bytes: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return 'utf-16le';
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return 'utf-16be';
  const head = bytes.subarray(0, SNIFFED_BYTES);
  const zeros = [0, 0];
  head.forEach((byte, at) => (zeros[at % 2] += byte === 0 ? 1 : 0));
  if (Math.abs(zeros[1] - zeros[0]) <= head.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

/** Windows-1252 from 0x80 to 0x9f. Some Node releases decode that range as Latin-1 controls. */
const WINDOWS_PUNCTUATION = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

/** Windows-1252. A file that two editors have saved can hold UTF-8 too, and in a small one that is kept. */
function decodeLegacy(bytes: Uint8Array): string {
  const text = new TextDecoder('windows-1252').decode(bytes);
  if (bytes.length > MOST_EDITED_BYTES) return text;
  const utf8 = new TextDecoder();
  return text.replace(/[^\0-~]+/g, (run, at: number) => {
    const unicode = utf8.decode(bytes.subarray(at, at + run.length));
    return unicode.includes('\ufffd')
      ? run.replace(/[\x80-\x9f]/g, (control) => WINDOWS_PUNCTUATION[control.charCodeAt(0) - 0x80])
      : unicode;
  });
}

function decode(bytes: Uint8Array): string {
  const utf16 = utf16Order(bytes);
  if (utf16) return new TextDecoder(utf16).decode(bytes.subarray(0, bytes.length - (bytes.length % 2)));
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const marked = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
    return decodeLegacy(bytes.subarray(marked ? 3 : 0));
  }
}

/** Text with its line ends as they were saved, for readers that walk it with `Lines`. */
export function decodeCharacters(source: Uint8Array | string, file: string): string {
  checkFileSize(source.length, file);
  const text = typeof source === 'string' ? source : decode(source);
  let [start, end] = [0, text.length];
  while (text[start] === '\ufeff') start++;
  while (end > start && /[\s\0]/.test(text[end - 1])) end--;
  if (text[end - 1] === DOS_END_OF_FILE) while (text[end - 1] === DOS_END_OF_FILE) end--;
  else end = text.includes('\0', end) ? text.indexOf('\0', end) : text.length;
  const body = text.slice(start, end);
  if (body.includes('\0'))
    throw new InputError('The file is not text in UTF-8, UTF-16 or Windows-1252. Save it as plain text.', { file });
  return body;
}

/** UTF-8, UTF-16 or Windows-1252, without a byte-order mark or DOS end-of-file mark, and with `\n` ending each line. */
export const decodeText = (source: Uint8Array | string, fileName: string): string =>
  decodeCharacters(source, fileName).replace(/\r\r?\n|\r/g, '\n');
