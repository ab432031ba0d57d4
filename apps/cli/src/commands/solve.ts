import type { PointResult } from '@portweave/campaign';
import { InputError, showCount } from '@portweave/input';
import {
  antennaStage,
  checkCampaign,
  checkedPointOf,
  checkExportFormats,
  exportAntenna,
  failedPoint,
  plainContext,
  runDirectly,
  type CheckedCampaign,
} from '@portweave/pipeline';
import { readSettings } from '@portweave/runtime/settings';
import { loadCampaign } from '@portweave/control/files/load-campaign';
import { pointFolder, prepareFolder, writeFiles } from '../files/write-files.ts';
import { showParameters } from '../terminal/parameters.ts';
import { oneLine, print, printJson, warn } from '../terminal/output.ts';
import { describePlan } from '../terminal/plan.ts';
import { describeChecks, describeTuning } from '../terminal/point-text.ts';
import { StatusLine } from '../terminal/progress.ts';

interface SolveOptions {
  readonly out: string;
  readonly format?: readonly string[];
  readonly json?: boolean;
  readonly threads?: number;
}

type SolvedPoint = Omit<PointResult, 'designs'>;

async function solvePoint(checked: CheckedCampaign, index: number, options: SolveOptions): Promise<SolvedPoint> {
  const { campaign } = checked;
  const { out, format = ['touchstone', 'ffd'], threads = readSettings().threads } = options;
  const line = new StatusLine();
  const progress = (fraction: number, note = 'solving'): void => line.show(`${note} (${Math.round(100 * fraction)} %)`);
  try {
    const point = checkedPointOf(checked, index);
    const { tuned, antenna } = await antennaStage(point, runDirectly({ ...plainContext(threads), progress }));
    writeFiles(pointFolder(out, index, campaign.pointCount), exportAntenna({ spec: point.spec, antenna }, format));
    const warnings = [...tuned.warnings, ...antenna.warnings];
    const { parameters } = point;
    return { index, parameters, status: 'completed', ...tuned, checks: antenna.checks, warnings };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const { designs: _none, ...failed } = failedPoint(campaign, index, error);
    return failed;
  } finally {
    line.clear();
  }
}

function tell({ index, parameters, error, tuning, checks, warnings }: SolvedPoint, say: (text: string) => void): void {
  const swept = showParameters(parameters);
  if (swept) say(`Point ${index + 1}: ${oneLine(swept)}`);
  if (tuning) say(describeTuning(tuning));
  if (checks) say(describeChecks(checks));
  for (const warning of warnings) warn(`Warning: ${warning}`);
  if (error !== undefined) warn(error);
}

export async function solve(file: string, options: SolveOptions): Promise<void> {
  checkExportFormats(options.format);
  const checked = checkCampaign(loadCampaign(file));
  const { campaign } = checked;
  prepareFolder(options.out);
  warn(describePlan(checked));
  const points: SolvedPoint[] = [];
  for (let index = 0; index < campaign.pointCount; index++) {
    points.push(await solvePoint(checked, index, options));
    tell(points[index], options.json ? warn : print);
  }
  const solved = points.filter(({ error }) => error === undefined).length;
  if (solved === 0) throw new InputError('No antenna could be solved.', { file });
  warn(`Wrote ${showCount(solved, 'antenna')} to ${options.out}.`);
  if (options.json) printJson({ name: campaign.name, points });
}
