import type { Lines } from './lines.ts';
import { quote } from './wording.ts';

/** A list of numbers that grows in place: eight bytes each, however long the file. */
export class NumberList {
  length = 0;
  #data = new Float64Array(64);

  push(value: number): void {
    if (this.length === this.#data.length) {
      const larger = new Float64Array(2 * this.length);
      larger.set(this.#data);
      this.#data = larger;
    }
    this.#data[this.length++] = value;
  }

  at(index: number): number {
    return this.#data[index];
  }

  /** A view, good until the next push. */
  values(): Float64Array {
    return this.#data.subarray(0, this.length);
  }
}

const WRITTEN_NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[ed][+-]?\d+)?$/i;
const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const [PLUS, COMMA, MINUS, POINT, ZERO, NINE, LOWER_E] = Array.from('+,-.09e', (mark) => mark.charCodeAt(0));

/** A number with a decimal point or comma, and a Fortran exponent or a typographic minus; NaN for anything else. */
export function parseNumber(written: string): number {
  const plain = written.replace(/[−–]/g, '-');
  return WRITTEN_NUMBER.test(plain) ? Number(plain.replace(',', '.').replace(/d/i, 'e')) : NaN;
}

const isSpace = (code: number): boolean => code <= 32 || (code >= 0xa0 && /\s/.test(String.fromCharCode(code)));

/** Reads the numbers of one file, which must keep to one decimal mark: beside points, a comma could mean thousands. */
export class NumberReader {
  /** Whether `-inf` is a number, as it is for the decibels of nothing. */
  allowsMinusInfinity = false;
  readonly #lines: Lines;
  #decimalMark = 0;

  constructor(lines: Lines) {
    this.#lines = lines;
  }

  /** Appends the numbers of a line, and returns how many there were. */
  readInto(list: NumberList, line: string): number {
    const before = list.length;
    for (let start = 0; start < line.length; start++) {
      if (isSpace(line.charCodeAt(start))) continue;
      let end = start + 1;
      while (end < line.length && !isSpace(line.charCodeAt(end))) end++;
      list.push(this.#read(line, start, end));
      start = end;
    }
    return list.length - before;
  }

  readOne(written: string): number {
    return this.#read(written, 0, written.length);
  }

  /** Digits below 2⁵³ and a power of ten up to 10²² are both exact, so one division or product rounds correctly. */
  #read(line: string, start: number, end: number): number {
    const sign = line.charCodeAt(start);
    let at = sign === MINUS || sign === PLUS ? start + 1 : start;
    let digits = 0;
    let mantissa = 0;
    let markAt = -1;
    for (; at < end; at++) {
      const code = line.charCodeAt(at);
      if (code >= ZERO && code <= NINE) {
        mantissa = 10 * mantissa + (code - ZERO);
        digits++;
      } else if (code === this.#decimalMark && markAt < 0) markAt = at;
      else break;
    }
    const exponent = at === end ? 0 : readExponent(line, at, end);
    if (digits === 0 || Number.isNaN(exponent)) return this.#readUnusual(line.slice(start, end));
    const power = exponent - (markAt < 0 ? 0 : at - markAt - 1);
    if (mantissa > Number.MAX_SAFE_INTEGER || Math.abs(power) >= POWERS_OF_TEN.length) {
      const value = Number(line.slice(start, end));
      return Number.isFinite(value) ? value : this.#readUnusual(line.slice(start, end));
    }
    const size = power < 0 ? mantissa / POWERS_OF_TEN[-power] : mantissa * POWERS_OF_TEN[power];
    return sign === MINUS ? -size : size;
  }

  #readUnusual(written: string): number {
    if (this.allowsMinusInfinity && /^-inf(inity)?$/i.test(written)) return -Infinity;
    const value = parseNumber(written);
    if (!Number.isFinite(value)) {
      const cure = /[,;]|\d\s\d|\..*\./.test(written.slice(0, 100))
        ? 'Keep numbers apart, and put no marks between thousands.'
        : 'Correct it, or export the file again.';
      throw this.#lines.error(`${quote(written)} stands where a finite number belongs. ${cure}`);
    }
    const mark = written.includes(',') ? COMMA : written.includes('.') ? POINT : this.#decimalMark;
    if (this.#decimalMark && mark !== this.#decimalMark)
      throw this.#lines.error(
        `${quote(written)} has a ${mark === COMMA ? 'comma' : 'point'} and earlier numbers have the other mark, ` +
          'so one of the two may separate thousands. Use one decimal mark throughout.',
      );
    this.#decimalMark = mark;
    return value;
  }
}

function readExponent(line: string, start: number, end: number): number {
  if ((line.charCodeAt(start) | 0x20) !== LOWER_E) return NaN;
  const sign = line.charCodeAt(start + 1);
  let at = sign === MINUS || sign === PLUS ? start + 2 : start + 1;
  let exponent = at < end ? 0 : NaN;
  for (; at < end; at++) {
    const code = line.charCodeAt(at);
    exponent = code >= ZERO && code <= NINE ? 10 * exponent + (code - ZERO) : NaN;
  }
  return sign === MINUS ? -exponent : exponent;
}
