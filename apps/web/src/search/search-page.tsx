import { showCount } from '@portweave/input';
import { designLabel, DesignTable, hasGoals, parametersText, type DesignRow } from '@portweave/report/views';
import type { ReactElement } from 'react';
import useSWR from 'swr';
import { Link, useSearchParams } from 'wouter';
import { searchDesigns, type FoundDesign } from '../api/results.ts';
import { campaignAddress, designAddress } from '../shell/addresses.ts';
import { Empty, Loaded } from '../shell/feedback.tsx';
import { Choice, Pager, PageTitle, useSetting } from '../shell/navigation.tsx';

const LIMITS = [
  { name: 'efficiencyDb', bound: 'gte', label: 'Mean efficiency from (dB)' },
  { name: 'ecc', bound: 'lte', label: 'Mean ECC up to' },
  { name: 'capacity', bound: 'gte', label: 'Capacity from (bit/s/Hz)' },
  { name: 'networkLength', bound: 'lte', label: 'Network length up to (mm)' },
] as const;

const ORDERS = [
  { name: 'efficiency', label: 'Highest mean efficiency', figure: 'EFFICIENCY_DB', direction: 'DESC' },
  { name: 'worst-efficiency', label: 'Highest worst efficiency', figure: 'WORST_EFFICIENCY_DB', direction: 'DESC' },
  { name: 'ecc', label: 'Lowest ECC', figure: 'ECC', direction: 'ASC' },
  { name: 'capacity', label: 'Highest capacity', figure: 'CAPACITY', direction: 'DESC' },
  { name: 'diversity', label: 'Highest diversity gain', figure: 'DIVERSITY_GAIN_DB', direction: 'DESC' },
  { name: 'length', label: 'Shortest network', figure: 'NETWORK_LENGTH', direction: 'ASC' },
  { name: 'parameter', label: 'Smallest swept value', figure: undefined, direction: 'ASC' },
] as const;

const DEFAULT_PATH = 'antenna.board.length';

const orderNamed = (wanted: string | null): (typeof ORDERS)[number] =>
  ORDERS.find(({ name }) => name === wanted) ?? ORDERS[0];

function searchOf(settings: URLSearchParams): Parameters<typeof searchDesigns>[0] {
  const limits = LIMITS.flatMap(({ name, bound }) => {
    const value = Number.parseFloat(settings.get(name) ?? '');
    return Number.isFinite(value) ? [[name, { [bound]: value }] as const] : [];
  });
  const { figure, direction } = orderNamed(settings.get('order'));
  return {
    filter: { ...Object.fromEntries(limits), ...(settings.has('goalsMet') && { goalsMet: true }) },
    orderBy: figure ? { figure, direction } : { parameter: settings.get('path') ?? DEFAULT_PATH, direction },
    after: settings.get('after'),
  };
}

function Entry({
  name,
  label,
  type,
  fallback,
}: {
  name: string;
  label: string;
  type: string;
  fallback?: string;
}): ReactElement {
  const [value, set] = useSetting(name);
  return (
    <label className="field">
      <span>{label}</span>
      <input
        type={type}
        step="any"
        defaultValue={value ?? fallback}
        onChange={({ target }) => set(target.value || null)}
      />
    </label>
  );
}

function Filters(): ReactElement {
  const [order, setOrder] = useSetting('order');
  const [goalsMet, setGoalsMet] = useSetting('goalsMet');
  return (
    <search className="controls">
      {LIMITS.map(({ name, label }) => (
        <Entry key={name} name={name} label={label} type="number" />
      ))}
      <Choice
        label="First"
        value={orderNamed(order).name}
        options={ORDERS.map(({ name, label }) => [name, label])}
        onChange={setOrder}
      />
      {order === 'parameter' && <Entry name="path" label="Swept path" type="text" fallback={DEFAULT_PATH} />}
      <label className="tick">
        <input
          type="checkbox"
          checked={goalsMet !== null}
          onChange={({ target }) => setGoalsMet(target.checked ? 'true' : null)}
        />{' '}
        Goals met
      </label>
    </search>
  );
}

const rowOf = (design: FoundDesign): DesignRow => {
  const { campaign, point, position, name } = design;
  const address = designAddress(campaign.id, point.index, position);
  return {
    key: address,
    cells: [
      <Link href={address}>{designLabel(name)}</Link>,
      <Link href={campaignAddress(campaign.id)}>{campaign.name}</Link>,
      parametersText(point.parameters, campaign.units),
    ],
    figures: design,
    goalless: !hasGoals(point),
  };
};

export function SearchPage(): ReactElement {
  const [settings] = useSearchParams();
  const search = searchOf(settings);
  const designs = useSWR(['designs', search], () => searchDesigns(search), { keepPreviousData: true });
  return (
    <section className="card stack">
      <PageTitle parts={['Designs']} />
      <header className="heading">
        <h1>Designs in all campaigns</h1>
        <span className="muted" role="status">
          {designs.data && showCount(designs.data.totalCount, 'design')}
        </span>
      </header>
      <Filters />
      <Loaded from={designs}>
        {(page) =>
          page.nodes.length === 0 ? (
            <Empty>No stored design passes these limits.</Empty>
          ) : (
            <>
              <DesignTable label="Designs" heads={['Design', 'Campaign', 'Point']} rows={page.nodes.map(rowOf)} goals />
              <Pager page={page} />
            </>
          )
        }
      </Loaded>
    </section>
  );
}
