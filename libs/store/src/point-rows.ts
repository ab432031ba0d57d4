import type { DesignResult, NetworkDesign, PointResult, PointSpec } from '@portweave/campaign';
import { encodeBlob } from './blob.ts';
import { storable, type Transaction } from './database.ts';
import type { Prisma } from './generated/prisma/client.ts';

/** A failed point has only its `result`. */
export interface FinishedPoint {
  readonly result: PointResult;
  readonly spec?: PointSpec;
  /** The key of the AntennaSolution among the step results. */
  readonly antennaKey?: string;
  /** Whether the antenna was found stored, and so not solved for this point. */
  readonly antennaReused?: boolean;
  /** The step results that `prune` must keep for this point. */
  readonly stepKeys?: readonly string[];
  /** In the order of `result.designs`. */
  readonly designs?: readonly NetworkDesign[];
}

/** The indexed columns, and where each comes from. */
export const FIGURES = {
  efficiencyDb: ({ mean }) => mean.efficiencyDb,
  ecc: ({ mean }) => mean.ecc,
  capacity: ({ mean }) => mean.capacity,
  diversityGainDb: ({ mean }) => mean.diversityGainDb,
  worstEfficiencyDb: ({ worst }) => worst.efficiencyDb,
  worstEcc: ({ worst }) => worst.ecc,
  networkLength: ({ size }) => size?.length,
  networkWidth: ({ size }) => size?.width,
  partCount: ({ partCount }) => partCount,
} as const satisfies Record<string, (design: DesignResult) => number | undefined>;

export type Figure = keyof typeof FIGURES;

/** An index entry must fit a third of a page. */
const LONGEST_PATH = 200;

const isCompound = (value: unknown): value is object => typeof value === 'object' && value !== null;
const finite = (value: unknown): number | null => (typeof value === 'number' && Number.isFinite(value) ? value : null);

/** Each setting under its dotted path. Lists of shapes or corners are no dimensions, and are left out. */
function leaves(path: string, value: unknown): [string, unknown][] {
  if (!isCompound(value)) return value === undefined || value === null ? [] : [[path, value]];
  if (Array.isArray(value) && value.some(isCompound)) return [];
  return Object.entries(value).flatMap(([key, each]) => leaves(`${path}.${key}`, each));
}

function valueRows(
  campaignId: string,
  { index, antenna, parameters }: PointResult,
): Prisma.PointValueCreateManyInput[] {
  const settings = [['antenna', antenna] as const, ...Object.entries(parameters)];
  const values = new Map(settings.flatMap(([path, value]) => leaves(path, value)));
  return [...values]
    .filter(([path]) => path.length <= LONGEST_PATH)
    .map(([path, value]) => ({
      campaignId,
      pointIndex: index,
      path: storable(path),
      number: finite(value),
      text: typeof value === 'number' ? null : storable(String(value)),
    }));
}

function designRows(campaignId: string, { result, designs = [] }: FinishedPoint): Prisma.DesignCreateManyInput[] {
  if (designs.length !== result.designs.length)
    throw new TypeError(`Point ${result.index} has ${result.designs.length} results for ${designs.length} designs.`);
  return result.designs.map((design, position) => ({
    campaignId,
    pointIndex: result.index,
    position,
    name: storable(design.name),
    network: storable(design.network),
    goalsMet: design.goalsMet,
    ...Object.fromEntries(Object.entries(FIGURES).map(([figure, read]) => [figure, finite(read(design))])),
    result: encodeBlob(design),
    circuit: encodeBlob(designs[position]),
  }));
}

/** Writes nothing when the point is there already. */
export async function insertPoint(db: Transaction, campaignId: string, point: FinishedPoint): Promise<void> {
  const { designs, ...summary } = point.result;
  const { index, status } = summary;
  const { antennaKey, antennaReused, stepKeys = [] } = point;
  const spec = point.spec && encodeBlob(point.spec);
  const { count } = await db.point.createMany({
    data: {
      campaignId,
      index,
      status,
      result: encodeBlob(summary),
      spec,
      antennaKey,
      antennaReused,
      stepKeys: [...stepKeys],
    },
    skipDuplicates: true,
  });
  if (count === 0) return;
  await db.pointValue.createMany({ data: valueRows(campaignId, point.result), skipDuplicates: true });
  await db.design.createMany({ data: designRows(campaignId, point) });
}
