const [MINUS, POINT, PLUS, ZERO, LOWER_E] = Array.from('-.+0e', (mark) => mark.charCodeAt(0));

const DECIMALS = 6;
const LEAST_EXPONENT = -99;
const TO_WHOLE = Array.from({ length: 1 - 2 * LEAST_EXPONENT }, (_, at) => 10 ** (DECIMALS - LEAST_EXPONENT - at));

/** The most that `scientific` writes. */
export const SCIENTIFIC_BYTES = 15;

/** The characters of 0000 to 9999, in the order in which a little-endian word stores them. */
const QUADS = new Uint32Array(10_000).map(
  (_, n) => 0x30303030 + n / 1000 + (((n / 100) % 10) << 8) + (((n / 10) % 10) << 16) + ((n % 10) << 24),
);

const double = new DataView(new ArrayBuffer(8));

/** ⌊log₁₀ |value|⌋, from the binary exponent, which leaves two candidates. */
function decimalExponent(value: number): number {
  double.setFloat64(0, value);
  const lower = Math.floor((((double.getUint16(0) >> 4) & 0x7ff) - 1023) * Math.LOG10E * Math.LN2);
  return lower >= LEAST_EXPONENT && Math.abs(value) * TO_WHOLE[lower - LEAST_EXPONENT] >= 1e7 ? lower + 1 : lower;
}

/** ASCII text that grows in place. A pattern has millions of numbers, and making a string of each is ten times slower. */
export class TextBytes {
  #bytes: Uint8Array;
  #words: DataView;
  #length = 0;

  constructor(expectedBytes = 1 << 16) {
    this.#bytes = new Uint8Array(expectedBytes);
    this.#words = new DataView(this.#bytes.buffer);
  }

  text(text: string): void {
    this.#reserve(text.length);
    for (let at = 0; at < text.length; at++) this.#bytes[this.#length++] = text.charCodeAt(at);
  }

  /** Seven significant digits, then one separating character. */
  scientific(value: number, separator: string): void {
    this.#reserve(SCIENTIFIC_BYTES);
    const bytes = this.#bytes;
    let at = this.#length;
    const exponent = decimalExponent(value);
    if (exponent <= LEAST_EXPONENT) bytes[at++] = ZERO;
    else {
      // Signs come at random, so a branch on them would be slow.
      bytes[at] = MINUS;
      at += +(value < 0);
      const digits = (Math.abs(value) * TO_WHOLE[exponent - LEAST_EXPONENT] + 0.5) | 0;
      const high = (digits / 10_000) | 0;
      if (high === 1000) bytes[at++] = ZERO + 1;
      // The first of these eight digits is always a spare one, so the second moves to its place before the point.
      this.#words.setUint32(at, QUADS[high], true);
      this.#words.setUint32(at + 4, QUADS[digits - 10_000 * high], true);
      this.#words.setUint32(at + 8, QUADS[Math.abs(exponent)], true);
      bytes[at] = bytes[at + 1];
      bytes[at + 1] = POINT;
      bytes[at + 8] = LOWER_E;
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
    return this.#bytes.subarray(0, this.#length);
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
    this.#words = new DataView(larger.buffer);
  }
}
