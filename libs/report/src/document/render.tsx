import type { CampaignResult, CampaignSource, PointBundle } from '@portweave/campaign';
import { renderToStaticMarkup } from 'react-dom/server';

export interface ReportInput {
  readonly result: CampaignResult;
  readonly source: CampaignSource;
  /** The bundles of the points that `chooseReportPoints` names, in its order. */
  readonly points: readonly PointBundle[];
  /** Printed as they are, such as `{ Portweave: '0.1.0', 'Node.js': '20.20.2' }`. */
  readonly versions: Readonly<Record<string, string>>;
}

/** One self-contained HTML file that needs no JavaScript. */
export function renderReport({ result }: ReportInput): string {
  return `<!doctype html>${renderToStaticMarkup(<h1>{result.name}</h1>)}`;
}
