// The container is specified in docs/storage.md.
import { InputError } from '@portweave/input';
import { pipeline, Readable } from 'node:stream';
import { createGunzip, createGzip } from 'node:zlib';
import { decodeBlob, encodeBlob } from '../blob.ts';
import { LARGEST_BLOB_BYTES } from '../database.ts';

const MAGIC = 'PWA';
const ARCHIVE_VERSION = 1;
const LENGTH_BYTES = 4;
const LARGEST_FRAME_BYTES = LARGEST_BLOB_BYTES + 1e6;

export const damagedArchive = (): InputError =>
  new InputError('This is no Portweave archive, or it is damaged or cut short. Export the campaign again.');

async function* frames(records: AsyncIterable<unknown>): AsyncGenerator<Uint8Array> {
  yield Buffer.from([...Buffer.from(MAGIC), ARCHIVE_VERSION]);
  for await (const record of records) {
    const blob = encodeBlob(record);
    const length = Buffer.alloc(LENGTH_BYTES);
    length.writeUInt32LE(blob.length);
    yield length;
    yield blob;
  }
}

/** A failure on either side reaches whoever reads the returned stream. */
export const packRecords = (records: AsyncIterable<unknown>): Readable =>
  pipeline(Readable.from(frames(records), { objectMode: false }), createGzip(), () => undefined);

/** Reads a stream by exact counts. */
class ByteReader {
  readonly #chunks: AsyncIterator<Buffer>;
  #held: Buffer = Buffer.alloc(0);

  constructor(stream: AsyncIterable<Buffer>) {
    this.#chunks = stream[Symbol.asyncIterator]();
  }

  async atEnd(): Promise<boolean> {
    while (this.#held.length === 0) {
      const next = await this.#chunks.next();
      if (next.done) return true;
      this.#held = next.value;
    }
    return false;
  }

  async take(count: number): Promise<Buffer> {
    const parts: Buffer[] = [];
    for (let missing = count; missing > 0;) {
      if (await this.atEnd()) throw damagedArchive();
      const part = this.#held.subarray(0, missing);
      parts.push(part);
      this.#held = this.#held.subarray(part.length);
      missing -= part.length;
    }
    return Buffer.concat(parts);
  }
}

function checkHeader(header: Buffer): void {
  if (header.toString('latin1', 0, MAGIC.length) !== MAGIC) throw damagedArchive();
  const version = header[MAGIC.length];
  if (version <= ARCHIVE_VERSION) return;
  throw new InputError(
    `The archive has format ${version}, but this Portweave reads formats up to ${ARCHIVE_VERSION}. Upgrade Portweave.`,
  );
}

function decodeFrame(frame: Buffer): unknown {
  try {
    return decodeBlob(frame);
  } catch {
    throw damagedArchive();
  }
}

const isZlibError = (error: unknown): boolean => String((error as NodeJS.ErrnoException).code).startsWith('Z_');

/** Ends only after gzip's checksum has been verified. */
export async function* unpackRecords(packed: Readable): AsyncGenerator<unknown, void> {
  const bytes = pipeline(packed, createGunzip(), () => undefined);
  const reader = new ByteReader(bytes);
  try {
    checkHeader(await reader.take(MAGIC.length + 1));
    while (!(await reader.atEnd())) {
      const length = (await reader.take(LENGTH_BYTES)).readUInt32LE();
      if (length > LARGEST_FRAME_BYTES) throw damagedArchive();
      yield decodeFrame(await reader.take(length));
    }
  } catch (error) {
    throw isZlibError(error) ? damagedArchive() : error;
  } finally {
    bytes.destroy();
  }
}
