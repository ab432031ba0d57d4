import { times } from '@portweave/numerics';
import { startServer, type Api } from '../../harness/api.ts';
import { Home } from '../../harness/home.ts';
import type { Benchmark, Measurement } from '../benchmark.ts';
import { storeManyDesigns } from '../many-designs.ts';

const DESIGNS = 100_000;
const REQUESTS = 200;
const TARGET_MS = 100;

const QUERY = `query ($filter: DesignFilter, $orderBy: DesignOrder, $after: String) {
  designs(filter: $filter, orderBy: $orderBy, after: $after, first: 50) {
    nodes { name mean { efficiencyDb ecc capacity diversityGainDb } point { parameters } campaign { id name } }
    pageInfo { endCursor }
  }
}`;

interface Page {
  readonly designs: { readonly nodes: readonly object[]; readonly pageInfo: { readonly endCursor: string } };
}

interface Search {
  readonly label: string;
  /** `share` runs from 0 to 1 over the requests, so that no two are alike. */
  variables(share: number, lastCursor?: string): Record<string, unknown>;
  readonly rows: number;
}

const BY_LENGTH = { parameter: 'antenna.length' };
const BY_CAPACITY = { figure: 'CAPACITY', direction: 'DESC' };

const SEARCHES: readonly Search[] = [
  {
    label: 'Shortest boards above an efficiency and below an ECC',
    variables: (share) => ({ filter: { efficiencyDb: { gt: -2.5 + share }, ecc: { lt: 0.5 } }, orderBy: BY_LENGTH }),
    rows: 50,
  },
  {
    label: 'Most capacity on boards up to a length',
    variables: (share) => ({
      filter: { parameters: [{ path: 'antenna.length', lte: 85 + 60 * share }] },
      orderBy: BY_CAPACITY,
    }),
    rows: 50,
  },
  {
    label: 'Page after page, to the 10,000th design',
    variables: (_share, after) => ({ filter: { ecc: { lt: 0.5 } }, orderBy: BY_CAPACITY, after }),
    rows: 50,
  },
  {
    label: 'Two bounds that many designs meet singly, and none together',
    variables: (share) => ({
      filter: { efficiencyDb: { gt: -2 }, capacity: { lt: 9 + share / 5 } },
      orderBy: BY_LENGTH,
    }),
    rows: 0,
  },
];

async function measureSearch(api: Api, search: Search): Promise<Measurement> {
  const milliseconds: number[] = [];
  let cursor: string | undefined;
  for (const share of times(REQUESTS, (request) => request / REQUESTS)) {
    const started = performance.now();
    const { designs } = await api.data<Page>(QUERY, search.variables(share, cursor));
    milliseconds.push(performance.now() - started);
    if (designs.nodes.length !== search.rows) throw new Error(`"${search.label}" gave ${designs.nodes.length} rows.`);
    cursor = designs.pageInfo.endCursor;
  }
  milliseconds.sort((a, b) => a - b);
  const [median, slow] = [0.5, 0.95].map((rank) => milliseconds[Math.ceil(rank * REQUESTS) - 1]);
  const ours = `${slow.toFixed(0)} ms (median ${median.toFixed(0)} ms)`;
  return { label: search.label, ours, target: `${TARGET_MS} ms`, met: slow < TARGET_MS };
}

export const benchmark: Benchmark = {
  title: 'Searching 100,000 stored designs',
  method:
    `The 95th percentile of ${REQUESTS} requests over HTTP to \`portweave serve\` on its embedded PostgreSQL, after ` +
    '`ANALYZE`. Each asks for a page of 50 designs with their points and campaigns. The designs are full-size copies ' +
    'of a real one: 10,000 with seeded random figures that rise with the length of the board, in each of ten campaigns.',
  async run(scratch) {
    const home = new Home({}, scratch);
    try {
      await storeManyDesigns(home, DESIGNS);
      const { api } = await startServer(home);
      const { designs } = await api.data<{ designs: { totalCount: number } }>('{ designs { totalCount } }');
      if (designs.totalCount !== DESIGNS) throw new Error(`${designs.totalCount} designs are stored.`);
      const rows: Measurement[] = [];
      for (const search of SEARCHES) rows.push(await measureSearch(api, search));
      return rows;
    } finally {
      await home.remove();
    }
  },
};
