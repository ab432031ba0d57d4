import { InputError } from './input-error.ts';

/** Walks a text line by line without splitting it, and knows where it is for messages. Any line end will do. */
export class Lines {
  readonly file: string;
  /** Of the line last returned, from 1. */
  number = 0;
  readonly #text: string;
  #at = 0;
  #nextFeed = -1;
  #nextReturn = -1;

  constructor(text: string, file: string) {
    this.#text = text;
    this.file = file;
  }

  /** The next line that is not blank, trimmed. */
  next(): string | undefined {
    while (this.#at < this.#text.length) {
      if (this.#nextFeed < this.#at) this.#nextFeed = this.#find('\n');
      if (this.#nextReturn < this.#at) this.#nextReturn = this.#find('\r');
      const end = Math.min(this.#nextFeed, this.#nextReturn);
      const line = this.#text.slice(this.#at, end).trim();
      this.#at = this.#nextFeed === end + 1 ? end + 2 : end + 1;
      this.number++;
      if (line) return line;
    }
    return undefined;
  }

  error(message: string, line = this.number): InputError {
    return new InputError(message, { file: this.file, line: Math.max(line, 1) });
  }

  #find(character: string): number {
    const at = this.#text.indexOf(character, this.#at);
    return at < 0 ? this.#text.length : at;
  }
}
