export interface Random {
  /** In the open interval (0, 1). */
  uniform(): number;
  /** Zero mean, unit variance. */
  normal(): number;
  /** From 0 to `count` − 1. */
  integer(count: number): number;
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

/** xoshiro128** (Blackman and Vigna), with normal values by Marsaglia's polar method. */
export function createRandom(seed: number): Random {
  const state = Int32Array.from([0, 1, 2, 3], (word) => deriveSeed(seed, word));
  let spare = NaN;

  function uniform(): number {
    const fivefold = Math.imul(state[1], 5);
    const word = Math.imul((fivefold << 7) | (fivefold >>> 25), 9);
    const shifted = state[1] << 9;
    state[2] ^= state[0];
    state[3] ^= state[1];
    state[1] ^= state[2];
    state[0] ^= state[3];
    state[2] ^= shifted;
    state[3] = (state[3] << 11) | (state[3] >>> 21);
    return ((word >>> 0) + 0.5) / 2 ** 32;
  }

  function normal(): number {
    if (!Number.isNaN(spare)) {
      const value = spare;
      spare = NaN;
      return value;
    }
    for (;;) {
      const x = 2 * uniform() - 1;
      const y = 2 * uniform() - 1;
      const square = x * x + y * y;
      if (square >= 1) continue;
      const factor = Math.sqrt((-2 * Math.log(square)) / square);
      spare = y * factor;
      return x * factor;
    }
  }

  return { uniform, normal, integer: (count) => Math.floor(uniform() * count) };
}
