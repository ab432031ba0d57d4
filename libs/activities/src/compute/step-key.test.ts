import { expect, it } from 'vitest';
import { knownAs, stepKey } from './step-key.ts';

const input = (changes = {}) => ({
  seed: 1,
  network: { a: 1, b: 2 },
  files: { 'x.s2p': Uint8Array.of(1) },
  ...changes,
});

it('depends on content, not on identity or the order of keys', () => {
  expect(stepKey('optimise', input({ network: { b: 2, a: 1 } }))).toBe(stepKey('optimise', input()));
});

it("changes with the step, any setting, and a file's name or bytes", () => {
  const keys = [
    stepKey('optimise', input()),
    stepKey('finish', input()),
    stepKey('optimise', input({ seed: 2 })),
    stepKey('optimise', input({ network: { a: 1, b: 3 } })),
    stepKey('optimise', input({ files: { 'x.s2p': Uint8Array.of(2) } })),
    stepKey('optimise', input({ files: { 'y.s2p': Uint8Array.of(1) } })),
    stepKey('optimise', input({ antenna: knownAs('one', {}) })),
    stepKey('optimise', input({ antenna: knownAs('two', {}) })),
  ];
  expect(new Set(keys).size).toBe(keys.length);
});
