const [MINUS, POINT, PLUS, ZERO, LOWER_E] = Array.from('-.+0e', (mark) => mark.charCodeAt(0));

const DECIMALS = 6;
const LEAST_EXPONENT = -99;
const TO_WHOLE = Array.from({ length: 1 - 2 * LEAST_EXPONENT }, (_, at) => 10 ** (DECIMALS - LEAST_EXPONENT - at));

/** ASCII text that grows in place. A pattern has millions of numbers, and making a string of each is ten times slower. */
export class TextBytes {
  #bytes = new Uint8Array(1 << 16);
  #length = 0;

  text(text: string): void {
    this.#reserve(text.length);
    for (let at = 0; at < text.length; at++) this.#bytes[this.#length++] = text.charCodeAt(at);
  }

  /** Seven significant digits. */
  scientific(value: number): void {
    const exponent = Math.max(LEAST_EXPONENT, Math.floor(Math.log10(Math.abs(value))));
    if (exponent === LEAST_EXPONENT) {
      this.text('0');
      return;
    }
    this.#decimal(Math.round(value * TO_WHOLE[exponent - LEAST_EXPONENT]), DECIMALS);
    this.#bytes[this.#length++] = LOWER_E;
    this.#bytes[this.#length++] = exponent < 0 ? MINUS : PLUS;
    this.#digits(Math.abs(exponent), 2);
  }

  /** Four decimals, for decibels and degrees. */
  fixed(value: number): void {
    this.#decimal(Math.round(value * 1e4), 4);
  }

  bytes(): Uint8Array {
    return this.#bytes.slice(0, this.#length);
  }

  #decimal(scaled: number, decimals: number): void {
    this.#reserve(32);
    if (scaled < 0) this.#bytes[this.#length++] = MINUS;
    const one = decimals === DECIMALS ? 1e6 : 1e4;
    const whole = Math.floor(Math.abs(scaled) / one);
    this.#digits(whole, whole < 10 ? 1 : String(whole).length);
    this.#bytes[this.#length++] = POINT;
    this.#digits(Math.abs(scaled) - whole * one, decimals);
  }

  #digits(value: number, count: number): void {
    for (let at = this.#length + count - 1, rest = value | 0; at >= this.#length; at--, rest = (rest / 10) | 0)
      this.#bytes[at] = ZERO + (rest % 10);
    this.#length += count;
  }

  #reserve(count: number): void {
    if (this.#length + count <= this.#bytes.length) return;
    const larger = new Uint8Array(2 * (this.#length + count));
    larger.set(this.#bytes);
    this.#bytes = larger;
  }
}
