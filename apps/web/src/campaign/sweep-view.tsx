import type { JsonValue, PointResult, SweepSeries } from '@portweave/campaign';
import {
  Answer,
  byMerit,
  designLabel,
  DesignTable,
  hasGoals,
  objectiveOf,
  parametersText,
  rankPoints,
  sameValue,
  sweepAnswers,
  sweepSections,
  valueText,
  Warnings,
  type DesignRow,
} from '@portweave/report/views';
import { useMemo, type ReactElement } from 'react';
import useSWR from 'swr';
import { Link } from 'wouter';
import type { Campaign } from '../api/campaigns.ts';
import { listPoints, readSweep, type ListedPoint } from '../api/results.ts';
import { Exhibits } from '../exhibits/exhibits.tsx';
import { designAddress, pointAddress, pointName } from '../shell/addresses.ts';
import { Empty, Loaded } from '../shell/feedback.tsx';
import { Choice, Pager, useSetting } from '../shell/navigation.tsx';
import type { AtPoint } from './view.ts';

interface Props {
  readonly campaign: Campaign;
  readonly revision: string;
  /** The point with the best design, once there is one. */
  readonly best?: PointResult;
}

function PointTable({ campaign: { id, units }, revision, best }: Props): ReactElement {
  const [after] = useSetting('after');
  const points = useSWR(['points', id, after, revision], () => listPoints(id, after), { keepPreviousData: true });
  const rowOf = ({ index, parameters, designs, error }: ListedPoint): DesignRow => {
    const design = designs?.toSorted(byMerit(objectiveOf(best ?? {}))).at(0);
    return {
      key: index,
      cells: [
        <Link href={pointAddress(id, index)}>{pointName(index)}</Link>,
        ...Object.entries(parameters).map(([path, value]) => valueText(value, units[path])),
        design && <Link href={designAddress(id, index, design.position)}>{designLabel(design.name)}</Link>,
      ],
      figures: design ?? error ?? 'Failed',
      best: index === best?.index,
    };
  };
  return (
    <Loaded from={points}>
      {(page) =>
        page.nodes.length === 0 ? (
          <Empty>No point has finished yet.</Empty>
        ) : (
          <section className="card stack">
            <h3>The best design at each point</h3>
            <DesignTable
              label="Sweep points"
              heads={['Point', ...Object.keys(page.nodes[0].parameters), 'Design']}
              rows={page.nodes.map(rowOf)}
              goals={hasGoals(best ?? {})}
            />
            <Pager page={page} />
          </section>
        )
      }
    </Loaded>
  );
}

function valuesOf(sweep: readonly SweepSeries[], path: string): JsonValue[] {
  const all = sweep.filter((series) => series.path === path).flatMap(({ values }) => values);
  const distinct = [...new Map(all.map((value) => [JSON.stringify(value), value])).values()];
  return distinct.sort((a, b) => (typeof a === 'number' && typeof b === 'number' ? a - b : 0));
}

/** With several swept paths, the curves pass through the best point until the reader picks other values. */
function Curves({ campaign: { units }, point, sweep }: AtPoint & { sweep: readonly SweepSeries[] }): ReactElement {
  const [held, setHeld] = useSetting('held');
  const axes = useMemo(
    () =>
      Object.keys(point.parameters).map((path, order) => {
        const values = valuesOf(sweep, path);
        const asked = Number(held?.split('-')[order]);
        return {
          path,
          values,
          at: asked in values ? asked : values.findIndex((value) => sameValue(value, point.parameters[path])),
        };
      }),
    [sweep, point, held],
  );
  const sections = useMemo(
    () =>
      sweepSections(
        sweep,
        Object.fromEntries(axes.map(({ path, values, at }) => [path, values[at]])),
        point.bands ?? [],
        units,
      ),
    [sweep, axes, point, units],
  );
  return (
    <>
      {axes.length > 1 && (
        <div className="controls">
          {axes.map(({ path, values, at }, order) => (
            <Choice
              key={path}
              label={`Hold ${path} at`}
              value={at}
              options={values.map((value, place) => [place, valueText(value, units[path])])}
              onChange={(place) =>
                setHeld(
                  axes
                    .map((axis) => axis.at)
                    .with(order, Number(place))
                    .join('-'),
                )
              }
            />
          ))}
        </div>
      )}
      {sections.map((section) => (
        <section key={section.id} className="stack">
          {axes.length > 1 && <h3>{section.title}</h3>}
          <Exhibits exhibits={section.exhibits} />
        </section>
      ))}
    </>
  );
}

function Findings({ campaign, revision, point }: AtPoint & { revision: string }): ReactElement {
  const { id, units, progress } = campaign;
  const sweep = useSWR(['sweep', id, revision], () => readSweep(id), { keepPreviousData: true });
  const [{ design }] = rankPoints([point]);
  const headline = (
    <>
      {progress.done < progress.total ? 'Best so far: ' : 'Best design: '}
      <Link href={designAddress(id, point.index, point.designs.indexOf(design))}>
        {designLabel(design.name)}
      </Link> at {parametersText(point.parameters, units)}
    </>
  );
  return (
    <>
      <div className="card">
        <Answer
          point={point}
          design={design}
          headline={headline}
          findings={hasGoals(point) ? sweepAnswers(sweep.data ?? [], units) : []}
        />
      </div>
      <Warnings messages={point.warnings} />
      <Loaded from={sweep}>{(series) => <Curves campaign={campaign} point={point} sweep={series} />}</Loaded>
    </>
  );
}

export const SweepView = ({ campaign, revision, best }: Props): ReactElement => (
  <>
    {best && <Findings campaign={campaign} revision={revision} point={best} />}
    <PointTable campaign={campaign} revision={revision} best={best} />
  </>
);
