// The encoding is specified in docs/storage.md. Blobs outlive releases: a change here needs a new version.
import { createHash } from 'node:crypto';
import { IncompatibleDataError } from './errors.ts';

export const BLOB_VERSION = 1;

const MAGIC = 'PWB';
const PREFIX_BYTES = 8;
const TAG = '$';
const ARRAYS = {
  Int8Array,
  Uint8Array,
  Int16Array,
  Uint16Array,
  Int32Array,
  Uint32Array,
  Float32Array,
  Float64Array,
};

type ArrayName = keyof typeof ARRAYS;
type Tagged =
  | { $: 'undefined' }
  | { $: 'number'; value: string }
  | { $: 'object'; entries: [string, unknown][] }
  | { $: ArrayName; offset: number; length: number };

const ARRAY_NAMES = Object.keys(ARRAYS) as ArrayName[];
const aligned = (bytes: number): number => Math.ceil(bytes / 8) * 8;
const byKey = ([a]: [string, unknown], [b]: [string, unknown]): number => (a < b ? -1 : 1);

/** Splits plain data into JSON text and the bytes of its typed arrays. */
function split(root: unknown, keys: 'asWritten' | 'sorted'): { json: string; arrays: Uint8Array[]; bytes: number } {
  const arrays: Uint8Array[] = [];
  let bytes = 0;

  function fromObject(value: object): unknown {
    const name = ARRAY_NAMES.find((each) => value instanceof ARRAYS[each]);
    if (name) {
      const { buffer, byteOffset, byteLength, length } = value as Uint8Array;
      const tagged: Tagged = { $: name, offset: bytes, length };
      arrays.push(new Uint8Array(buffer, byteOffset, byteLength));
      bytes += aligned(byteLength);
      return tagged;
    }
    const prototype: unknown = Object.getPrototypeOf(value);
    if (prototype !== Object.prototype && prototype !== null)
      throw new TypeError(`Only plain data can be stored, not a ${value.constructor.name}.`);
    const defined = Object.entries(value).filter(([, each]) => each !== undefined);
    const entries = (keys === 'sorted' ? defined.sort(byKey) : defined).map(([key, each]) => [key, toJson(each)]);
    return TAG in value ? { $: 'object', entries } : Object.fromEntries(entries);
  }

  function toJson(value: unknown): unknown {
    if (value === null || typeof value === 'string' || typeof value === 'boolean') return value;
    if (value === undefined) return { $: 'undefined' };
    if (typeof value === 'number') {
      if (Object.is(value, -0)) return { $: 'number', value: '-0' };
      return Number.isFinite(value) ? value : { $: 'number', value: String(value) };
    }
    if (Array.isArray(value)) return Array.from(value, toJson);
    if (typeof value === 'object') return fromObject(value);
    throw new TypeError(`Only plain data can be stored, not a ${typeof value}.`);
  }

  const json = JSON.stringify(toJson(root));
  return { json, arrays, bytes };
}

/** Plain data, typed arrays included, as bytes that every later version can read. */
export function encodeBlob(value: unknown): Uint8Array<ArrayBuffer> {
  const { json, arrays, bytes } = split(value, 'asWritten');
  const jsonBytes = Buffer.byteLength(json);
  let offset = aligned(PREFIX_BYTES + jsonBytes);
  const blob = Buffer.alloc(offset + bytes);
  blob.write(MAGIC);
  blob.writeUInt8(BLOB_VERSION, MAGIC.length);
  blob.writeUInt32LE(jsonBytes, MAGIC.length + 1);
  blob.write(json, PREFIX_BYTES);
  for (const array of arrays) {
    blob.set(array, offset);
    offset += aligned(array.length);
  }
  return blob;
}

/** The SHA-256 of plain data, in hexadecimal. The order of an object's keys makes no difference. */
export function hashOf(value: unknown): string {
  const { json, arrays } = split(value, 'sorted');
  return arrays.reduce((hash, array) => hash.update(array), createHash('sha256').update(json)).digest('hex');
}

const damaged = (): Error => new IncompatibleDataError('A stored value is damaged: it is cut short or not a blob.');

function readArray(name: ArrayName, offset: number, length: number, data: Uint8Array): ArrayBufferView {
  const end = offset + length * ARRAYS[name].BYTES_PER_ELEMENT;
  if (!(end <= data.length)) throw damaged();
  return new ARRAYS[name](new Uint8Array(data.subarray(offset, end)).buffer);
}

function fromTagged(tagged: Tagged, data: Uint8Array): unknown {
  if (tagged.$ === 'undefined') return undefined;
  if (tagged.$ === 'number') return Number(tagged.value);
  if (tagged.$ === 'object') return Object.fromEntries(tagged.entries.map(([key, each]) => [key, revive(each, data)]));
  if (!ARRAY_NAMES.includes(tagged.$)) throw damaged();
  return readArray(tagged.$, tagged.offset, tagged.length, data);
}

function revive(json: unknown, data: Uint8Array): unknown {
  if (json === null || typeof json !== 'object') return json;
  if (Array.isArray(json)) return json.map((each) => revive(each, data));
  if (TAG in json) return fromTagged(json as Tagged, data);
  return Object.fromEntries(Object.entries(json).map(([key, each]) => [key, revive(each, data)]));
}

function parseJson(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    throw damaged();
  }
}

export function decodeBlob(bytes: Uint8Array): unknown {
  const blob = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  if (blob.length < PREFIX_BYTES || blob.toString('latin1', 0, MAGIC.length) !== MAGIC) throw damaged();
  const version = blob.readUInt8(MAGIC.length);
  if (version > BLOB_VERSION) {
    throw new IncompatibleDataError(
      `A stored value has format ${version}, but this Portweave reads formats up to ${BLOB_VERSION}. Upgrade Portweave.`,
    );
  }
  const jsonEnd = PREFIX_BYTES + blob.readUInt32LE(MAGIC.length + 1);
  if (jsonEnd > blob.length) throw damaged();
  const json = blob.toString('utf8', PREFIX_BYTES, jsonEnd);
  const parsed = parseJson(json);
  return json.includes(`"${TAG}"`) ? revive(parsed, blob.subarray(aligned(jsonEnd))) : parsed;
}
