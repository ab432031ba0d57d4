import { NumberList, NumberReader, parseNumber, type Lines } from '@portweave/input';
import type { WaveDefinition } from '../renormalise.ts';
import { MOST_TOUCHSTONE_PORTS } from './file.ts';

/** What solvers put in comments: port names, the wave definition, and the port impedances after each frequency. */
export class Comments {
  readonly portNames = new Map<number, string>();
  /** HFSS, the source of such references, uses travelling waves unless the file says otherwise. */
  waveDefinition: WaveDefinition = 'travelling';
  readonly #lines: Lines;
  readonly #numbers: NumberReader;
  readonly #impedances = new NumberList();
  readonly #starts = new NumberList();
  readonly #startLines = new NumberList();
  #wrapping = false;

  constructor(lines: Lines) {
    this.#lines = lines;
    this.#numbers = new NumberReader(lines);
  }

  read(comment: string): void {
    const impedance = /^port\s*impedances?[\s:=!]*(?=[-+.\d])/i.exec(comment);
    const numbers = comment.slice(impedance?.[0].length);
    this.#wrapping = (this.#wrapping || impedance !== null) && isNumeric(numbers);
    if (impedance && this.#wrapping) {
      this.#starts.push(this.#impedances.length);
      this.#startLines.push(this.#lines.number);
    }
    if (this.#wrapping) this.#numbers.readInto(this.#impedances, numbers);
    else this.#readWords(comment);
  }

  /** A line of data ends a wrapped comment. */
  interrupt(): void {
    this.#wrapping = false;
  }

  /** Real and imaginary ohms of each port for each comment, which holds a list or a full matrix. */
  references(ports: number, frequencies: number): Float64Array | undefined {
    const count = this.#starts.length;
    if (count === 0) return undefined;
    if (count !== 1 && count !== frequencies)
      throw this.#lines.error(
        `The file has ${count} port-impedance comments for ${frequencies} frequencies. Export it again, renormalised to 50 Ω.`,
        this.#startLines.at(count - 1),
      );
    const references = new NumberList();
    for (let block = 0; block < count; block++) {
      const start = this.#starts.at(block);
      const length = (block + 1 < count ? this.#starts.at(block + 1) : this.#impedances.length) - start;
      if (length !== 2 * ports && length !== 2 * ports * ports)
        throw this.#lines.error(
          `This port-impedance comment has ${length} numbers, not a real and an imaginary part for each of ${ports} ports. Correct it.`,
          this.#startLines.at(block),
        );
      const stride = length === 2 * ports ? 2 : 2 * (ports + 1);
      for (let at = start; at < start + length; at += stride) {
        references.push(this.#impedances.at(at));
        references.push(this.#impedances.at(at + 1));
      }
    }
    return references.values();
  }

  #readWords(comment: string): void {
    const name = /^port\s*(?:\[(\d+)\]\s*=|(\d+)\s+:)\s*(\S.*)/i.exec(comment);
    const port = Number(name?.at(1) ?? name?.at(2));
    if (name && port <= MOST_TOUCHSTONE_PORTS) this.portNames.set(port - 1, name[3]);
    const definition = /\b(power|pseudo)(?:[ -]waves?)? definition/i.exec(comment);
    if (definition) this.waveDefinition = definition[1].toLowerCase() === 'power' ? 'power' : 'pseudo';
  }
}

const isNumeric = (text: string): boolean =>
  !/[^\s\d.,eE+−-]/.test(text) && (text === '' || !Number.isNaN(parseNumber(text.split(/\s/, 1)[0])));
