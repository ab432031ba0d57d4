const [MINUS, POINT, PLUS, ZERO, LOWER_E] = Array.from('-.+0e', (mark) => mark.charCodeAt(0));

const DECIMALS = 6;
const LEAST_EXPONENT = -99;
const TO_WHOLE = Array.from({ length: 1 - 2 * LEAST_EXPONENT }, (_, at) => 10 ** (DECIMALS - LEAST_EXPONENT - at));

const TRIPLES = new TextEncoder().encode(Array.from({ length: 1000 }, (_, n) => String(n).padStart(3, '0')).join(''));

const double = new DataView(new ArrayBuffer(8));

/** ⌊log₁₀ |value|⌋, from the binary exponent, which leaves two candidates. */
function decimalExponent(value: number): number {
  double.setFloat64(0, value);
  const lower = Math.floor((((double.getUint16(0) >> 4) & 0x7ff) - 1023) * Math.LOG10E * Math.LN2);
  return lower >= LEAST_EXPONENT && Math.abs(value) * TO_WHOLE[lower - LEAST_EXPONENT] >= 1e7 ? lower + 1 : lower;
}

function writeThree(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = TRIPLES[3 * value];
  bytes[at + 1] = TRIPLES[3 * value + 1];
  bytes[at + 2] = TRIPLES[3 * value + 2];
}

/** ASCII text that grows in place. A pattern has millions of numbers, and making a string of each is ten times slower. */
export class TextBytes {
  #bytes = new Uint8Array(1 << 16);
  #length = 0;

  text(text: string): void {
    this.#reserve(text.length);
    for (let at = 0; at < text.length; at++) this.#bytes[this.#length++] = text.charCodeAt(at);
  }

  /** Seven significant digits, then one separating character. */
  scientific(value: number, separator: string): void {
    this.#reserve(16);
    const bytes = this.#bytes;
    let at = this.#length;
    const exponent = decimalExponent(value);
    if (exponent <= LEAST_EXPONENT) bytes[at++] = ZERO;
    else {
      if (value < 0) bytes[at++] = MINUS;
      const digits = (Math.abs(value) * TO_WHOLE[exponent - LEAST_EXPONENT] + 0.5) | 0;
      const whole = (digits / 1e6) | 0;
      const thousands = (digits / 1000) | 0;
      if (whole === 10) bytes[at++] = ZERO + 1;
      bytes[at] = ZERO + (whole % 10);
      bytes[at + 1] = POINT;
      writeThree(bytes, at + 2, thousands - 1000 * whole);
      writeThree(bytes, at + 5, digits - 1000 * thousands);
      bytes[at + 8] = LOWER_E;
      writeThree(bytes, at + 9, Math.abs(exponent));
      bytes[at + 9] = exponent < 0 ? MINUS : PLUS;
      at += 12;
    }
    bytes[at] = separator.charCodeAt(0);
    this.#length = at + 1;
  }

  /** Four decimals, for decibels and degrees. */
  fixed(value: number): void {
    const scaled = Math.round(value * 1e4);
    this.#reserve(32);
    if (scaled < 0) this.#bytes[this.#length++] = MINUS;
    const whole = Math.floor(Math.abs(scaled) / 1e4);
    this.#digits(whole, whole < 10 ? 1 : String(whole).length);
    this.#bytes[this.#length++] = POINT;
    this.#digits(Math.abs(scaled) - whole * 1e4, 4);
  }

  bytes(): Uint8Array {
    return this.#bytes.slice(0, this.#length);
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
