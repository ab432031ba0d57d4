import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { BLOB_VERSION, decodeBlob, encodeBlob, hashOf } from './blob.ts';
import { IncompatibleDataError } from './errors.ts';

const { plainData } = fc.letrec((tie) => ({
  plainData: fc.oneof(
    { depthSize: 'small' },
    fc.oneof(fc.constant(null), fc.boolean(), fc.double(), fc.string({ unit: 'binary' })),
    fc.oneof(fc.float64Array(), fc.float32Array(), fc.uint8Array(), fc.int32Array()),
    fc.array(tie('plainData')),
    fc.dictionary(fc.oneof(fc.string(), fc.constantFrom('$', '__proto__')), tie('plainData'), {
      noNullPrototype: true,
    }),
  ),
}));

describe('blobs', () => {
  it('give back any plain data exactly', () => {
    fc.assert(
      fc.property(plainData, (value) => {
        expect(decodeBlob(encodeBlob(value))).toEqual(value);
      }),
      { seed: 1, numRuns: 300 },
    );
  });

  it('have the documented layout', () => {
    const json = '{"a":{"$":"Float64Array","offset":0,"length":1}}';
    const one = [0, 0, 0, 0, 0, 0, 0xf0, 0x3f];
    const documented = Buffer.from([...Buffer.from('PWB'), 1, 48, 0, 0, 0, ...Buffer.from(json), ...one]);
    expect(Buffer.from(encodeBlob({ a: Float64Array.of(1) }))).toEqual(documented);
    expect(decodeBlob(documented)).toEqual({ a: Float64Array.of(1) });
  });

  it('hold only the viewed part of an array', () => {
    expect(decodeBlob(encodeBlob(Float64Array.of(1, 2, 3).subarray(1, 2)))).toEqual(Float64Array.of(2));
  });

  it('refuse what would not come back the same', () => {
    expect(() => encodeBlob({ when: new Date() })).toThrow(/not a Date/);
  });

  it('are refused when they are newer', () => {
    const blob = encodeBlob(1);
    blob[3] = BLOB_VERSION + 1;
    expect(() => decodeBlob(blob)).toThrow(/has format 2.*Upgrade Portweave/);
  });

  it('are refused when they are cut short or garbled', () => {
    const blob = encodeBlob({ name: 'a', values: Float64Array.of(1, 2) });
    for (let length = 0; length < blob.length; length++)
      expect(() => decodeBlob(blob.subarray(0, length))).toThrow(IncompatibleDataError);
    expect(() => decodeBlob(blob.fill(0, 8, 9))).toThrow(IncompatibleDataError);
  });
});

describe('hashOf', () => {
  it('ignores the order of keys and absent settings', () => {
    expect(hashOf({ a: 1, b: Uint8Array.of(2), c: undefined })).toBe(hashOf({ b: Uint8Array.of(2), a: 1 }));
  });

  it('tells apart values that JSON would confuse', () => {
    const values = [0, -0, NaN, Infinity, null, [undefined], [null], [1], Uint8Array.of(1), Int8Array.of(1)];
    const split = [
      [Uint8Array.of(1, 2), Uint8Array.of()],
      [Uint8Array.of(1), Uint8Array.of(2)],
    ];
    expect(new Set([...values, ...split].map(hashOf)).size).toBe(values.length + split.length);
  });
});
