import type { CampaignResult, CampaignSource, PointBundle, PointResult } from '@portweave/campaign';
import { showCount } from '@portweave/input';
import type { ReactElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { bandSpans } from '../figures/frequency.ts';
import { designLabel } from '../model/designs.ts';
import { parametersText } from '../model/parameters.ts';
import { rankPoints } from '../model/ranking.ts';
import { hasGoals, sweepAnswers } from '../model/verdict.ts';
import { Answer, Warnings } from '../parts/answer.tsx';
import { brief } from '../plot/text.ts';
import { checksListing } from '../sections/antenna.ts';
import type { Listing } from '../sections/section.ts';
import { Exhibits } from './exhibits.tsx';
import {
  AntennaChapter,
  BestDesignChapter,
  Chapter,
  ComparisonChapter,
  OtherDesignsChapter,
} from './point-chapters.tsx';
import { reportCss } from './style.ts';
import { SweepChapter } from './sweep-chapter.tsx';

export interface ReportInput {
  readonly result: CampaignResult;
  readonly source: CampaignSource;
  /** The bundles of the points that `chooseReportPoints` names, in its order. */
  readonly points: readonly PointBundle[];
  /** Printed as they are, such as `{ Portweave: '0.1.0', 'Node.js': '20.20.2' }`. */
  readonly versions: Readonly<Record<string, string>>;
}

const NOTHING_RUNS = "default-src 'none'; style-src 'unsafe-inline'";
const MOST_FILES_LISTED = 40;

function subtitle({ points }: CampaignResult, best?: PointResult): string {
  const bands = bandSpans(best?.bands ?? []).map(
    ([from, to]) => `${[...new Set([from, to])].map((mhz) => brief(mhz, 6)).join('–')} MHz`,
  );
  return ['Portweave report', bands.join(', '), points.length > 1 && showCount(points.length, 'sweep point')]
    .filter(Boolean)
    .join(' · ');
}

/** What a reader must know before trusting the answer. */
function caveats({ status, error, points }: CampaignResult): string[] {
  const failed = points.filter((point) => point.status === 'failed');
  const state = { running: 'is not finished', cancelled: 'was cancelled', failed: 'failed', completed: undefined }[
    status
  ];
  return [
    state && `The campaign ${state}. This report covers ${showCount(points.length - failed.length, 'finished point')}.`,
    error,
    failed.length > 0 &&
      failed[0].error !== error &&
      `${showCount(failed.length, 'point')} failed. The first reason: ${failed[0].error ?? 'none was recorded.'}`,
  ].filter((message) => typeof message === 'string');
}

function Inputs({ fileName, text, files }: CampaignSource): ReactElement {
  const names = Object.keys(files);
  const listing: Listing = {
    id: 'files',
    title: 'Data files',
    caption: names.length > MOST_FILES_LISTED ? `The first ${MOST_FILES_LISTED} of ${names.length}.` : undefined,
    columns: [{ label: 'File' }, { label: 'Size', unit: 'bytes', digits: 0 }],
    rows: names.slice(0, MOST_FILES_LISTED).map((name) => [name, files[name].length]),
  };
  return (
    <Chapter title="Inputs">
      <h3>{fileName}</h3>
      <pre>{text}</pre>
      {names.length > 0 && <Exhibits exhibits={[listing]} />}
    </Chapter>
  );
}

function Provenance({ result, versions, best }: ReportInput & { best?: PointResult }): ReactElement {
  const made: Listing = {
    id: 'versions',
    title: 'Versions',
    columns: [{ label: 'Item' }, { label: 'Version' }],
    rows: [...Object.entries(versions), ['Campaign', result.id]],
  };
  return (
    <Chapter title="Checks and versions">
      <Exhibits exhibits={best?.checks ? [checksListing(best.checks), made] : [made]} />
    </Chapter>
  );
}

function Report(input: ReportInput): ReactElement {
  const { result, source, points } = input;
  const { units = {}, sweep = [] } = result;
  const best = rankPoints(result.points).at(0);
  const swept = Object.keys(result.points.at(0)?.parameters ?? {}).length > 0;
  const where = ({ parameters }: PointResult): string => (swept ? ` at ${parametersText(parameters, units)}` : '');
  const first = points.at(0);
  const lead = first && { bundle: first, where: where(first.result) };
  return (
    <main>
      <header>
        <h1>{result.name}</h1>
        <p>{subtitle(result, best?.point)}</p>
      </header>
      {best && (
        <Answer
          {...best}
          headline={`Best design: ${designLabel(best.design.name)}${where(best.point)}`}
          findings={hasGoals(best.point) ? sweepAnswers(sweep, units) : []}
        />
      )}
      <Warnings messages={[...caveats(result), ...(best?.point.warnings ?? [])]} />
      {swept && <SweepChapter result={result} units={units} />}
      {lead && (
        <>
          <ComparisonChapter {...lead} />
          <BestDesignChapter {...lead} />
          <OtherDesignsChapter {...lead} />
          <AntennaChapter {...lead} />
        </>
      )}
      {points.slice(1).map((bundle) => (
        <ComparisonChapter key={bundle.result.index} bundle={bundle} where={where(bundle.result)} brief />
      ))}
      <Inputs {...source} />
      <Provenance {...input} best={best?.point} />
    </main>
  );
}

/** One self-contained HTML file that needs no JavaScript. */
export function renderReport(input: ReportInput): string {
  const page = renderToStaticMarkup(
    <html lang="en">
      <head>
        <meta charSet="utf-8" />
        <meta name="viewport" content="width=device-width, initial-scale=1" />
        <meta httpEquiv="Content-Security-Policy" content={NOTHING_RUNS} />
        <title>{input.result.name}</title>
        <style>{reportCss}</style>
      </head>
      <body>
        <Report {...input} />
      </body>
    </html>,
  );
  return `<!doctype html>\n${page}\n`;
}
