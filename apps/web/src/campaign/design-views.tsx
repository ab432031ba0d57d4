import type { LayoutDrawing } from '@portweave/campaign';
import {
  Answer,
  designLabel,
  frequencyListing,
  hardwareSections,
  megahertz,
  patternFigures,
  performanceSections,
  POLARISATIONS,
  type Polarisation,
  type Section,
} from '@portweave/report/views';
import { useMemo, type ReactElement } from 'react';
import useSWRImmutable from 'swr/immutable';
import { readDesignDownloads, readPattern, type DesignKey } from '../api/results.ts';
import { Exhibits } from '../exhibits/exhibits.tsx';
import { Empty, Loaded } from '../shell/feedback.tsx';
import { Choice, useSetting } from '../shell/navigation.tsx';
import { Downloads } from './downloads.tsx';
import type { AtDesign, View } from './view.ts';

export const designKey = ({ campaign, point, design }: AtDesign): DesignKey => ({
  id: campaign.id,
  index: point.index,
  name: design.name,
});

function PatternsView(at: AtDesign): ReactElement {
  const [askedHz, setHz] = useSetting('hz');
  const [askedPolarisation, setPolarisation] = useSetting('polarisation');
  const frequencies = at.design.byFrequency.map(({ hz }) => hz);
  const hz = frequencies.find((each) => String(each) === askedHz) ?? frequencies[Math.floor(frequencies.length / 2)];
  const polarisation =
    (Object.keys(POLARISATIONS) as Polarisation[]).find((each) => each === askedPolarisation) ?? 'total';
  const key = { ...designKey(at), hz };
  const pattern = useSWRImmutable(['pattern', key], () => readPattern(key), { keepPreviousData: true });
  const figures = useMemo(
    () => (pattern.data ? patternFigures(pattern.data, polarisation) : []),
    [pattern.data, polarisation],
  );
  return (
    <Loaded from={pattern}>
      {(found) =>
        found ? (
          <>
            <div className="controls">
              <Choice
                label="Frequency"
                value={hz}
                options={frequencies.map((each) => [each, megahertz(each)])}
                onChange={setHz}
              />
              <Choice
                label="Polarisation"
                value={polarisation}
                options={Object.entries(POLARISATIONS)}
                onChange={setPolarisation}
              />
            </div>
            <Exhibits exhibits={figures} />
          </>
        ) : (
          <Empty>This antenna was imported without patterns. Name them under antenna.patterns to see them here.</Empty>
        )
      }
    </Loaded>
  );
}

function FilesView(at: AtDesign): ReactElement {
  const key = designKey(at);
  const downloads = useSWRImmutable(['design files', key], () => readDesignDownloads(key));
  return (
    <Loaded from={downloads}>
      {(files) =>
        files.length > 0 ? (
          <Downloads title={`The files of ${designLabel(key.name)}`} files={files} />
        ) : (
          <Empty>With no network, the files are the antenna's.</Empty>
        )
      }
    </Loaded>
  );
}

const viewOf = ({ id, title, exhibits, warnings }: Section): View => ({
  id,
  title,
  content: <Exhibits exhibits={exhibits} warnings={warnings} />,
});

export function designViews(at: AtDesign, layout?: LayoutDrawing): View[] {
  const { point, design } = at;
  const { bands = [] } = point;
  const [ports, ...others] = performanceSections(design, bands);
  const summary = (
    <>
      <div className="card">
        <Answer point={point} design={design} headline={designLabel(design.name)} />
      </div>
      <Exhibits exhibits={[...ports.exhibits, frequencyListing(design)]} />
    </>
  );
  return [
    { id: '', title: ports.title, content: summary },
    ...others.map(viewOf),
    { id: 'patterns', title: 'Patterns', content: <PatternsView key={`${point.index} ${design.name}`} {...at} /> },
    ...hardwareSections(design, bands, layout).map(viewOf),
    { id: 'files', title: 'Files', content: <FilesView {...at} /> },
  ];
}
