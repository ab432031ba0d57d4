import type { AntennaSolution, NetworkDesign, PointBundle, PointResult } from '@portweave/campaign';
import {
  NotFoundError,
  type CampaignRecord,
  type DesignKey,
  type DesignRecord,
  type PointKey,
  type PointRecord,
  type Progress,
  type Store,
  type StoredFile,
} from '@portweave/store';
import DataLoader from 'dataloader';

export interface PointPageKey {
  readonly campaignId: string;
  readonly after: number;
  readonly take: number;
}

type Load<Key, Value> = (key: Key) => Promise<Value>;

/** Each gathers the keys that one request asks for and reads them with one query. */
export interface Loaders {
  readonly campaign: Load<string, CampaignRecord>;
  readonly spec: Load<string, { text: string }>;
  readonly files: Load<string, StoredFile[]>;
  readonly progress: Load<string, Progress>;
  readonly pointPage: Load<PointPageKey, PointRecord[]>;
  readonly finishedPoint: Load<PointKey, PointRecord | undefined>;
  readonly point: Load<PointKey, PointRecord>;
  readonly designs: Load<PointKey, DesignRecord[]>;
  readonly pointResult: Load<PointRecord, PointResult>;
  readonly circuit: Load<DesignKey, NetworkDesign>;
  /** Nothing for a failed point. */
  readonly antenna: Load<PointRecord, AntennaSolution | undefined>;
  readonly bundle: Load<PointRecord, PointBundle | undefined>;
}

function groupBy<Row>(rows: readonly Row[], nameOf: (row: Row) => string): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) {
    const group = groups.get(nameOf(row));
    if (group) group.push(row);
    else groups.set(nameOf(row), [row]);
  }
  return groups;
}

/** The rows of each key. A key and a row belong together when they have the same name. */
function rowsBy<Key, Row>(
  read: (keys: readonly Key[]) => Promise<Row[]>,
  keyName: (key: Key) => string,
  rowName: (row: Row) => string,
): Load<Key, Row[]> {
  const batch = async (keys: readonly Key[]): Promise<Row[][]> => {
    const groups = groupBy(await read(keys), rowName);
    return keys.map((key) => groups.get(keyName(key)) ?? []);
  };
  const loader = new DataLoader(batch, { cacheKeyFn: keyName });
  return (key) => loader.load(key);
}

function only<Key, Row>(load: Load<Key, Row[]>): Load<Key, Row> {
  return async (key) => {
    const row = (await load(key)).at(0);
    if (row === undefined) throw new NotFoundError('The campaign was deleted while it was being read.');
    return row;
  };
}

const itself = (id: string): string => id;
const idOf = ({ id }: { id: string }): string => id;
const campaignOf = ({ campaignId }: { campaignId: string }): string => campaignId;
const pointName = ({ campaignId, pointIndex }: PointKey): string => `${campaignId}/${pointIndex}`;
const designName = (key: DesignKey): string => `${pointName(key)}/${key.position}`;

/** One loader for each page that is asked for, since a query reads the same page of many campaigns. */
function pointPages(store: Store): Loaders['pointPage'] {
  const loaders = new Map<string, Load<string, PointRecord[]>>();
  return ({ campaignId, ...page }) => {
    const name = `${page.after}+${page.take}`;
    const load = loaders.get(name) ?? rowsBy((ids) => store.points.pages(ids, page), itself, campaignOf);
    loaders.set(name, load);
    return load(campaignId);
  };
}

export function createLoaders(store: Store): Loaders {
  const { campaigns, points, results } = store;
  const pointRows = rowsBy((keys) => points.getMany(keys), pointName, pointName);
  const designs = rowsBy((keys) => store.designs.ofPoints(keys), pointName, pointName);
  const circuitRow = only(rowsBy((keys) => store.designs.circuits(keys), designName, designName));
  const resultKey = ({ key }: { key: string }): string => key;
  const result = only(rowsBy((keys) => results.getMany(keys), itself, resultKey));

  const circuit: Loaders['circuit'] = async (key) => (await circuitRow(key)).circuit;
  const pointResult: Loaders['pointResult'] = async (point) => ({
    ...point.result,
    designs: (await designs(point)).map((row) => row.result),
  });
  const antenna: Loaders['antenna'] = async ({ antennaKey }) =>
    antennaKey === null ? undefined : ((await result(antennaKey)).value as AntennaSolution);

  return {
    campaign: only(rowsBy((ids) => campaigns.getMany(ids), itself, idOf)),
    spec: only(
      rowsBy(
        (ids) => campaigns.texts(ids),
        itself,
        (row) => row.id,
      ),
    ),
    files: rowsBy((ids) => campaigns.files(ids), itself, campaignOf),
    progress: only(rowsBy((ids) => campaigns.progressOfMany(ids), itself, idOf)),
    pointPage: pointPages(store),
    finishedPoint: async (key) => (await pointRows(key)).at(0),
    point: only(pointRows),
    designs,
    pointResult,
    circuit,
    antenna,
    async bundle(point) {
      const [solution, rows] = await Promise.all([antenna(point), designs(point)]);
      if (!solution || !point.spec) return undefined;
      return {
        spec: point.spec,
        result: await pointResult(point),
        antenna: solution,
        designs: await Promise.all(rows.map(circuit)),
      };
    },
  };
}
