export interface Random {
  /** In the open interval (0, 1). */
  uniform(): number;
  /** Zero mean, unit variance. */
  normal(): number;
  /** From 0 to `count` − 1. */
  integer(count: number): number;
  /** As `uniform` for each element, but several times as fast. */
  fillUniform(values: Float64Array): void;
  /** As `normal` for each element of an array of even length. */
  fillNormal(values: Float64Array): void;
}

/** MurmurHash3's finaliser. */
function scramble(word: number): number {
  let x = Math.imul(word ^ (word >>> 16), 0x85ebca6b);
  x = Math.imul(x ^ (x >>> 13), 0xc2b2ae35);
  return (x ^ (x >>> 16)) >>> 0;
}

/** A seed for one named use of a parent seed, the same on every machine. */
export function deriveSeed(seed: number, ...uses: readonly (string | number)[]): number {
  let hash = 0x9e3779b9;
  for (const character of JSON.stringify([seed, ...uses])) hash = scramble(hash + character.charCodeAt(0));
  return hash;
}

const BLOCK = 256;

/** xoshiro128** (Blackman and Vigna). A block at a time keeps its state in registers. */
function nextBlock(state: Int32Array, block: Float64Array): void {
  let a = state[0];
  let b = state[1];
  let c = state[2];
  let d = state[3];
  for (let at = 0; at < BLOCK; at++) {
    const fivefold = Math.imul(b, 5);
    block[at] = ((Math.imul((fivefold << 7) | (fivefold >>> 25), 9) >>> 0) + 0.5) / 2 ** 32;
    const shifted = b << 9;
    c ^= a;
    d ^= b;
    b ^= c;
    a ^= d;
    c ^= shifted;
    d = (d << 11) | (d >>> 21);
  }
  state.set([a, b, c, d]);
}

/** Normal values come in pairs, by Marsaglia's polar method. */
export function createRandom(seed: number): Random {
  const state = Int32Array.from([0, 1, 2, 3], (word) => deriveSeed(seed, word));
  const block = new Float64Array(BLOCK);
  const pair = new Float64Array(2);
  let used = BLOCK;
  let hasSpare = false;

  function uniform(): number {
    if (used === BLOCK) {
      nextBlock(state, block);
      used = 0;
    }
    return block[used++];
  }

  function fillNormal(values: Float64Array): void {
    for (let at = 0; at < values.length;) {
      const x = 2 * uniform() - 1;
      const y = 2 * uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      values[at++] = x * factor;
      values[at++] = y * factor;
    }
  }

  function normal(): number {
    hasSpare = !hasSpare;
    if (!hasSpare) return pair[1];
    fillNormal(pair);
    return pair[0];
  }

  function fillUniform(values: Float64Array): void {
    for (let at = 0; at < values.length;) {
      values[at++] = uniform();
      let next = used;
      while (next < BLOCK && at < values.length) values[at++] = block[next++];
      used = next;
    }
  }

  return { uniform, normal, integer: (count) => Math.floor(uniform() * count), fillUniform, fillNormal };
}
