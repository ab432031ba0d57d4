import {
  Answer,
  antennaExhibits,
  checksListing,
  comparisonFigures,
  designLabel,
  DesignTable,
  hasGoals,
  paretoFigures,
  PenKey,
  pennedDesigns,
  rankPoints,
  Warnings,
  type DesignRow,
} from '@portweave/report/views';
import { useMemo, type ReactElement } from 'react';
import useSWRImmutable from 'swr/immutable';
import { Link } from 'wouter';
import { readAntenna, readAntennaDownloads } from '../api/results.ts';
import { Exhibits } from '../exhibits/exhibits.tsx';
import { designAddress } from '../shell/addresses.ts';
import { Failure, Loaded } from '../shell/feedback.tsx';
import { Choice, useSetting } from '../shell/navigation.tsx';
import { Downloads } from './downloads.tsx';
import type { AtPoint, View } from './view.ts';

function CompareView({ campaign: { id }, point }: AtPoint): ReactElement {
  const [asked, setAsked] = useSetting('designs');
  const designs = useMemo(() => pennedDesigns(point), [point]);
  const shown = useMemo(
    () => designs.filter(({ featured, position }) => asked?.split('-').includes(String(position)) ?? featured),
    [designs, asked],
  );
  const figures = useMemo(() => comparisonFigures(point, shown), [point, shown]);
  const [{ design: best }] = rankPoints([point]);
  const link = (position: number): ReactElement => (
    <Link href={designAddress(id, point.index, position)}>{designLabel(point.designs[position].name)}</Link>
  );
  const rows = designs.map((each): DesignRow => {
    const toggled = designs.filter((other) => shown.includes(other) !== (other === each));
    const toggle = (): void => setAsked(toggled.map(({ position }) => position).join('-'));
    return {
      key: each.position,
      cells: [
        <span className="choice">
          <input type="checkbox" aria-label={`Draw ${each.label}`} checked={shown.includes(each)} onChange={toggle} />
          <PenKey pen={each.pen} />
          {link(each.position)}
        </span>,
      ],
      figures: each.design,
      best: each.design === best,
    };
  });
  return (
    <>
      <div className="card">
        <Answer point={point} design={best} headline={<>Best design: {link(point.designs.indexOf(best))}</>} />
      </div>
      <Warnings messages={point.warnings} />
      <div className="card">
        <DesignTable label="Designs" heads={['Design']} rows={rows} goals={hasGoals(point)} />
      </div>
      <Exhibits exhibits={figures} />
    </>
  );
}

function AntennaView({ campaign: { id }, point }: AtPoint): ReactElement {
  const key = { id, index: point.index };
  const antenna = useSWRImmutable(['antenna', key], () => readAntenna(key));
  const downloads = useSWRImmutable(['antenna files', key], () => readAntennaDownloads(key));
  const [asked, setAsked] = useSetting('port');
  const ports = antenna.data?.currents?.magnitudes.map((_, port) => port + 1) ?? [];
  const port = ports.find((each) => String(each) === asked) ?? 1;
  const exhibits = useMemo(
    () => [
      ...antennaExhibits(point, antenna.data ?? {}, port - 1),
      ...(point.checks ? [checksListing(point.checks)] : []),
    ],
    [point, antenna.data, port],
  );
  return (
    <>
      {ports.length > 1 && (
        <div className="controls">
          <Choice
            label="Driven port"
            value={port}
            options={ports.map((each) => [each, `Port ${each}`])}
            onChange={setAsked}
          />
        </div>
      )}
      <Loaded from={antenna}>{() => <Exhibits exhibits={exhibits} warnings={point.warnings} />}</Loaded>
      <Loaded from={downloads}>{(files) => <Downloads title="The antenna's files" files={files} />}</Loaded>
    </>
  );
}

export function pointViews(at: AtPoint): View[] {
  if (at.point.status === 'failed') return [{ id: '', title: 'Failure', content: <Failure error={at.point.error} /> }];
  const fronts = paretoFigures(at.point);
  return [
    { id: '', title: 'Compare', content: <CompareView {...at} /> },
    ...(fronts.length > 0 ? [{ id: 'front', title: 'Pareto front', content: <Exhibits exhibits={fronts} /> }] : []),
    { id: 'antenna', title: 'Antenna', content: <AntennaView {...at} /> },
  ];
}
