import type { AntennaDrawing, Band, LayoutDrawing, Parameters, PointResult, SweepSeries } from '@portweave/campaign';
import {
  objectiveOf,
  type Currents,
  type GainPattern,
  type MainFigures,
  type SweptUnits,
} from '@portweave/report/views';
import { campaignFields, DOWNLOADS, PAGE, type Download, type Page } from './campaigns.ts';
import { found, request } from './client.ts';

export interface ListedDesign extends MainFigures {
  readonly name: string;
  readonly position: number;
}

export interface ListedPoint {
  readonly index: number;
  readonly parameters: Parameters;
  readonly error: string | null;
  readonly designs: readonly ListedDesign[] | null;
}

export interface FoundDesign extends ListedDesign {
  readonly campaign: { readonly id: string; readonly name: string; readonly units: SweptUnits };
  readonly point: Pick<ListedPoint, 'index' | 'parameters'> & Pick<PointResult, 'bands'>;
}

export interface PointKey {
  readonly id: string;
  readonly index: number;
}

export interface DesignKey extends PointKey {
  readonly name: string;
}

const LISTED_DESIGN =
  'name position goalsMet mean { efficiencyDb ecc capacity diversityGainDb } worst { efficiencyDb ecc }';

export async function listPoints(id: string, after: string | null): Promise<Page<ListedPoint>> {
  const { campaign } = await request<{ campaign: { points: Page<ListedPoint> } | null }>(
    `query ($id: ID!, $after: String) {
      campaign(id: $id) { points(first: 50, after: $after) { ${PAGE} nodes { index parameters error designs { ${LISTED_DESIGN} } } } }
    }`,
    { id, after },
  );
  return found(campaign, 'campaign').points;
}

export async function readSweep(id: string): Promise<SweepSeries[]> {
  const { sweep } = await campaignFields<{ sweep: SweepSeries[] }>(
    id,
    'sweep { path held design values efficiencyDb ecc capacity diversityGainDb goalsMet smallestMeetingGoals stopsPayingAt }',
  );
  // GraphQL gives null where the result types leave a field out.
  return sweep.map((series) => ({
    ...series,
    smallestMeetingGoals: series.smallestMeetingGoals ?? undefined,
    stopsPayingAt: series.stopsPayingAt ?? undefined,
  }));
}

async function bestBy(id: string, figure: string): Promise<{ index: number; bands: Band[] } | undefined> {
  type Top = Page<{ point: { index: number; bands: Band[] } }>;
  const top = 'nodes { point { index bands { goals { maximise } } } }';
  const { met, any } = await request<{ met: Top; any: Top }>(
    `query ($id: ID!, $orderBy: DesignOrder) {
      met: designs(filter: { campaignIds: [$id], goalsMet: true }, orderBy: $orderBy, first: 1) { ${top} }
      any: designs(filter: { campaignIds: [$id] }, orderBy: $orderBy, first: 1) { ${top} }
    }`,
    { id, orderBy: { figure, direction: 'DESC' } },
  );
  return [...met.nodes, ...any.nodes].at(0)?.point;
}

/** The index of the point with the best design so far. The database ranks them, however long the sweep. */
export async function findBestPoint(id: string): Promise<number | null> {
  const efficient = await bestBy(id, 'WORST_EFFICIENCY_DB');
  const best = efficient && objectiveOf(efficient) === 'capacity' ? await bestBy(id, 'CAPACITY') : efficient;
  return best?.index ?? null;
}

/** Null until the point has finished. */
async function pointFields<Fields>(key: object, fields: string, declarations = ''): Promise<Fields | null> {
  const { campaign } = await request<{ campaign: { point: Fields | null } | null }>(
    `query ($id: ID!, $index: Int!${declarations}) { campaign(id: $id) { point(index: $index) { ${fields} } } }`,
    key,
  );
  return found(campaign, 'campaign').point;
}

async function designFields<Fields>(key: DesignKey, fields: string, declarations = ''): Promise<Fields> {
  const point = await pointFields<{ design: Fields | null }>(
    key,
    `design(name: $name) { ${fields} }`,
    `, $name: String!${declarations}`,
  );
  return found(point?.design, 'design');
}

export const readPoint = async (key: PointKey): Promise<PointResult | null> =>
  (await pointFields<{ result: PointResult }>(key, 'result'))?.result ?? null;

export const readAntenna = async (
  key: PointKey,
): Promise<{ drawing: AntennaDrawing | null; currents: Currents | null }> =>
  found(await pointFields(key, 'drawing currents { hz triangles magnitudes }'), 'point');

export const readAntennaDownloads = async (key: PointKey): Promise<readonly Download[]> =>
  found(await pointFields<{ downloads: Download[] }>(key, DOWNLOADS), 'point').downloads;

export const readDesignDownloads = async (key: DesignKey): Promise<readonly Download[]> =>
  (await designFields<{ downloads: Download[] }>(key, DOWNLOADS)).downloads;

export const readLayout = async (key: DesignKey): Promise<LayoutDrawing | null> =>
  (await designFields<{ layout: LayoutDrawing | null }>(key, 'layout')).layout;

export async function readPattern(key: DesignKey & { readonly hz: number }): Promise<GainPattern | null> {
  const fields = 'pattern(hz: $hz) { hz thetaDeg phiDeg ports { thetaDbi phiDbi } }';
  return (await designFields<{ pattern: GainPattern | null }>(key, fields, ', $hz: Float')).pattern;
}

export async function searchDesigns(variables: {
  filter: object;
  orderBy: object;
  after: string | null;
}): Promise<Page<FoundDesign>> {
  const { designs } = await request<{ designs: Page<FoundDesign> }>(
    `query ($filter: DesignFilter, $orderBy: DesignOrder, $after: String) {
      designs(filter: $filter, orderBy: $orderBy, first: 25, after: $after) {
        ${PAGE} nodes { ${LISTED_DESIGN} campaign { id name units } point { index parameters bands { goals { efficiency ecc returnLoss isolation } } } }
      }
    }`,
    variables,
  );
  return designs;
}
