import { MHZ, parseQuantity } from '@portweave/campaign/units';
import { readUserFile } from '@portweave/control/files/read-file';
import { InputError, quote } from '@portweave/input';
import { inspectFile } from '@portweave/pipeline/data/inspect/inspect-file';
import type { InspectOptions } from '@portweave/pipeline/data/inspect/inspection';
import { describeInspection } from '../terminal/inspection-text.ts';
import { emit, print } from '../terminal/output.ts';

interface Flags {
  readonly json?: boolean;
  readonly band?: string;
  readonly assume?: string;
  readonly patterns?: readonly string[];
}

const CHUNK_CHARACTERS = 1 << 20;

function parseBand(written: string): [number, number] {
  try {
    const ends = written.split(':').map((end) => parseQuantity(end, 'frequency') * MHZ);
    if (ends.length === 2 && ends[0] >= 0 && ends[0] <= ends[1]) return [ends[0], ends[1]];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
  }
  throw new InputError(`--band is ${quote(written)}. Write the start and then the stop, as in 750MHz:800MHz.`);
}

function optionsOf({ band, assume, patterns }: Flags): InspectOptions {
  if (assume !== undefined && assume !== 'symmetric' && assume !== 'reciprocal')
    throw new InputError(`--assume is ${quote(assume)}. Write symmetric or reciprocal.`);
  return {
    assume,
    bandHz: band === undefined ? undefined : parseBand(band),
    patterns: patterns?.map((fileName) => ({ fileName, content: readUserFile(fileName) })),
  };
}

const isList = (value: unknown): value is Iterable<unknown> =>
  typeof value === 'object' && value !== null && Symbol.iterator in value;

/** Item by item, because a large file's JSON is longer than a string can be. */
async function emitJson(document: object): Promise<void> {
  let text = '{';
  const members = Object.entries(document).filter(([, value]) => value !== undefined);
  for (const [order, [key, value]] of members.entries()) {
    text += `${order > 0 ? ',' : ''}\n  ${JSON.stringify(key)}: ${isList(value) ? '[' : JSON.stringify(value)}`;
    if (!isList(value)) continue;
    let separator = '';
    for (const item of value) {
      text += separator + JSON.stringify(item);
      separator = ', ';
      if (text.length < CHUNK_CHARACTERS) continue;
      await emit(text);
      text = '';
    }
    text += ']';
  }
  await emit(`${text}\n}\n`);
}

export async function inspect(file: string, flags: Flags): Promise<void> {
  const options = optionsOf(flags);
  const inspection = inspectFile(readUserFile(file), file, options);
  if (flags.json) await emitJson(inspection);
  else print(describeInspection(inspection));
}
