import { NumberList, NumberReader, showCount, type Lines } from '@portweave/input';
import type { Pattern } from '../pattern.ts';

export interface PatternFormat {
  readonly name: string;
  /** `head` is the start of the text. */
  recognises(head: string, fileName: string): boolean;
  read(text: string, fileName: string): Pattern[];
}

export const startsWithNumber = (line: string): boolean => /^[-+−]?[.,]?\d/.test(line);

/** Reads lines that hold a known count of numbers. */
export class RowReader {
  readonly numbers: NumberReader;
  readonly #lines: Lines;
  readonly #row = new NumberList();

  constructor(lines: Lines) {
    this.#lines = lines;
    this.numbers = new NumberReader(lines);
  }

  /** The list is good until the next call. */
  read(line: string, count: number): NumberList {
    this.#row.length = 0;
    const found = this.numbers.readInto(this.#row, line);
    if (found === count) return this.#row;
    throw this.#lines.error(
      `This line has ${showCount(found, 'number')}, but needs ${count}. Check that the file is whole.`,
    );
  }
}
