import { MOST_SWEEP_POINTS } from '@portweave/campaign';
import * as z from 'zod';
import { storable } from '../database.ts';
import { damagedArchive } from './frames.ts';

const text = z.string().transform(storable);
const time = z.iso.datetime();
const bytes = z.custom<Uint8Array>((value) => value instanceof Uint8Array);
const mapping = z.looseObject({});

const designResult = z.looseObject({ name: text, network: text, goalsMet: z.boolean(), mean: mapping, worst: mapping });

/** Checks what the tables are built from. The rest of a result is kept as it comes. */
const finishedPoint = z
  .object({
    result: z.looseObject({
      index: z.int().min(0).max(MOST_SWEEP_POINTS),
      status: z.enum(['completed', 'failed']),
      parameters: mapping,
      designs: z.array(designResult),
    }),
    spec: mapping.optional(),
    antennaKey: text.optional(),
    antennaReused: z.boolean().optional(),
    designs: z.array(mapping),
  })
  .refine(({ result, designs }) => designs.length === result.designs.length);

const recordSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('file'), path: z.string(), content: bytes }),
  z.object({
    kind: z.literal('campaign'),
    id: z.string().regex(/^[0-9a-f]{12}$/),
    name: text,
    status: z.enum(['running', 'completed', 'failed', 'cancelled']),
    error: text.nullable(),
    fileName: text,
    text,
    pointCount: z.int().min(1).max(MOST_SWEEP_POINTS),
    version: text,
    createdAt: time,
    finishedAt: time.nullable(),
  }),
  z.object({ kind: z.literal('antenna'), key: text, blob: bytes }),
  z.object({ kind: z.literal('point'), point: z.unknown().refine((point) => finishedPoint.safeParse(point).success) }),
  z.object({ kind: z.literal('end') }),
]);

/** In this order: the data files, the campaign, each point after its antenna, and the end. */
export type ArchiveRecord = z.output<typeof recordSchema>;

export function checkRecord(record: unknown): ArchiveRecord {
  const parsed = recordSchema.safeParse(record);
  if (!parsed.success) throw damagedArchive();
  return parsed.data;
}
