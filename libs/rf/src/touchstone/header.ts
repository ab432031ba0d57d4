import { parseNumber, quote, type Lines } from '@portweave/input';
import { MOST_TOUCHSTONE_PORTS, type TouchstoneFile } from './file.ts';

export interface Options {
  readonly hzPerUnit: number;
  readonly parameter: TouchstoneFile['parameter'];
  readonly format: 'RI' | 'MA' | 'DB';
  /** One for all ports or one for each; empty where the line has no R. */
  readonly ohms: readonly number[];
}

/** What the option line and the keywords have said so far. */
export interface Header {
  options?: Options;
  /** Absent in version 1. */
  version?: string;
  ports?: number;
  frequencyCount?: number;
  noiseCount?: number;
  twoPortOrder?: '12_21' | '21_12';
  matrixFormat?: 'full' | 'lower' | 'upper';
  reference?: { readonly line: number; readonly words: string[] };
  mixedMode?: { readonly line: number; readonly words: string[] };
}

const HZ_PER_UNIT = new Map(Object.entries({ HZ: 1, KHZ: 1e3, MHZ: 1e6, GHZ: 1e9, THZ: 1e12 }));

/** Just over the largest matrix, so that a line without end costs no more than that. */
const MOST_WORDS = 2 * MOST_TOUCHSTONE_PORTS ** 2 + 3;

export const wordsOf = (text: string): string[] => text.split(/\s+/, MOST_WORDS).filter(Boolean);

export function parseOhms(word: string, lines: Lines, line?: number): number {
  const ohms = parseNumber(word.replace(/^\((.*)[+-]0j\)$/i, '$1').replace(/(ohms?|[\u03a9\u2126])$/i, ''));
  if (ohms > 0 && ohms < Infinity) return ohms;
  throw lines.error(`The reference is ${quote(word)}. Write a positive number of ohms, such as 50.`, line);
}

/** The words after `#`, in any order and letter case. */
export function parseOptions(text: string, lines: Lines): Options {
  const found: { -readonly [Key in keyof Options]?: Options[Key] } = {};
  const set = <Key extends keyof Options>(key: Key, value: Options[Key], word: string): void => {
    if (found[key] !== undefined && found[key] !== value)
      throw lines.error(`The option line has ${quote(word)} after another choice of its kind. Keep one of them.`);
    found[key] = value;
  };
  const words = wordsOf(text.toUpperCase().replace(/\bR(?=\d)/, 'R ')).filter(
    (word) => !/^(OHMS?|[\u03a9\u2126])$/.test(word),
  );
  for (let at = 0; at < words.length; at++) {
    const word = words[at];
    const hzPerUnit = HZ_PER_UNIT.get(word);
    if (hzPerUnit) set('hzPerUnit', hzPerUnit, word);
    else if (word === 'RI' || word === 'MA' || word === 'DB') set('format', word, word);
    else if (word === 'S' || word === 'Y' || word === 'Z' || word === 'G' || word === 'H') set('parameter', word, word);
    // scikit-rf ends the line in a bare R when comments give the references.
    else if (word === 'R' && at === words.length - 1) break;
    else if (word === 'R') {
      const ohms = [parseOhms(words[++at], lines)];
      while (/^[\d.+-]/.test(words.at(at + 1) ?? '')) ohms.push(parseOhms(words[++at], lines));
      set('ohms', ohms, word);
    } else
      throw lines.error(
        `The option line has ${quote(word)}, which is no unit, parameter or format. Write it as in "# MHz S RI R 50".`,
      );
  }
  return { hzPerUnit: 1e9, parameter: 'S', format: 'MA', ohms: [], ...found };
}

export function checkPortCount(ports: number, lines: Lines): number {
  if (ports >= 1 && ports <= MOST_TOUCHSTONE_PORTS) return ports;
  throw lines.error(`The file has ${ports} ports. Use from 1 to ${MOST_TOUCHSTONE_PORTS}.`);
}

function wholeNumber(argument: string, lines: Lines): number {
  if (/^\d{1,15}$/.test(argument)) return Number(argument);
  throw lines.error(`The keyword is followed by ${quote(argument)}. Write a whole number.`);
}

function oneOf<Choice extends string>(choices: readonly Choice[], argument: string, lines: Lines): Choice {
  const choice = choices.find((each) => each === argument.toLowerCase());
  if (choice) return choice;
  throw lines.error(`The keyword is followed by ${quote(argument)}. Write ${choices.join(' or ')}.`);
}

/** What a keyword of version 2 adds to the header. `name` is in lower case, with spaces between its words. */
export function parseKeyword(name: string, argument: string, lines: Lines): Header {
  switch (name) {
    case 'version':
      return { version: oneOf(['2.0', '2.1'], argument.replace(',', '.'), lines) };
    case 'number of ports':
      return { ports: checkPortCount(wholeNumber(argument, lines), lines) };
    case 'number of frequencies':
      return { frequencyCount: wholeNumber(argument, lines) };
    case 'number of noise frequencies':
      return { noiseCount: wholeNumber(argument, lines) };
    case 'two port data order':
      return { twoPortOrder: oneOf(['12_21', '21_12'] as const, argument, lines) };
    case 'matrix format':
      return { matrixFormat: oneOf(['full', 'lower', 'upper'] as const, argument, lines) };
    case 'reference':
      return { reference: { line: lines.number, words: wordsOf(argument) } };
    case 'mixed mode order':
      return { mixedMode: { line: lines.number, words: wordsOf(argument) } };
    default:
      throw lines.error(`${quote(name)} is not a keyword of Touchstone 2.0 or 2.1. Correct it, or put ! before it.`);
  }
}
