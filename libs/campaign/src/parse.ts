import { InputError, type Place, type Problem } from '@portweave/input';
import { readDocument, type CampaignDocument } from './reading/document.ts';
import { explainIssues, type Complaint } from './reading/explain.ts';
import { inSchemaCase, unitAt } from './reading/vocabulary.ts';
import type { Parameters } from './results/campaign.ts';
import { campaignSchema, sweepSchema, toPointSpec, type PointSpec } from './schema/campaign.ts';
import { settingAt, startsWith, withSetting, type SettingPath } from './settings.ts';
import { countPoints, parameterValue, positionsAt, sweepAxes, type SweepAxis } from './sweep.ts';

const MOST_PROBLEMS_SHOWN = 10;

export interface Campaign {
  readonly name: string;
  readonly pointCount: number;
  /** Points that together hold every value that the sweep lists. */
  readonly listedPoints: readonly number[];
  /** The unit of each swept path's numbers, where they have one. */
  readonly units: Readonly<Record<string, string>>;
  parametersAt(index: number): Parameters;
  /** Throws an `InputError` when this point's values are impossible. */
  specAt(index: number): PointSpec;
  /** The same error, with the file, line and column of each problem that names a setting. */
  locate(error: InputError, index?: number): InputError;
}

function locateProblems(problems: readonly Problem[], placeOf: (path: SettingPath) => Place): InputError {
  const located = problems
    .slice(0, MOST_PROBLEMS_SHOWN)
    .map((problem) => (problem.file === undefined ? { ...problem, ...placeOf(problem.path ?? []) } : problem));
  return new InputError(located);
}

function readAxes(document: CampaignDocument, settings: unknown): SweepAxis[] {
  try {
    const sweep = sweepSchema.safeParse(settingAt(settings, ['sweep']));
    if (!sweep.success) throw new InputError(explainIssues(sweep.error.issues, settings, ['sweep']));
    return sweepAxes(sweep.data, settings);
  } catch (error) {
    throw error instanceof InputError ? locateProblems(error.problems, (path) => document.placeOf(path)) : error;
  }
}

function listedPointsOf(axes: readonly SweepAxis[]): number[] {
  const along = (axis: SweepAxis, order: number): number[] =>
    axis.listed ? axis.values.map((_, position) => position * countPoints(axes.slice(order + 1))) : [];
  return [...new Set([0, ...axes.flatMap(along)])];
}

function unitEntry({ name, path, values }: SweepAxis): [string, string][] {
  const unit = typeof parameterValue(values[0]) === 'number' ? unitAt(path) : undefined;
  return unit === undefined ? [] : [[name, unit]];
}

/** Reads a campaign file. A miswritten file throws; a point whose values are merely impossible throws from `specAt`. */
export function parseCampaign(text: string, fileName: string): Campaign {
  const document = readDocument(text, fileName);
  // Respelling builds the JSON Schema, which a file that is valid as written can do without.
  const settings = campaignSchema.safeParse(document.settings).success
    ? document.settings
    : inSchemaCase(document.settings);
  const axes = readAxes(document, settings);
  const unswept = axes.length > 0 ? withSetting(settings, ['sweep'], {}) : settings;

  function locate(problems: readonly Problem[], index: number): InputError {
    return locateProblems(problems, (path) => {
      const order = axes.findIndex(
        (axis) =>
          startsWith(path, axis.path) ||
          (path.length > 1 && startsWith(axis.path, path) && settingAt(settings, path) === undefined),
      );
      if (order < 0) return document.placeOf(path);
      const { name, path: swept } = axes[order];
      return document.placeOf(['sweep', name, positionsAt(axes, index)[order], ...path.slice(swept.length)]);
    });
  }

  function readPoint(index: number): PointSpec | Complaint[] {
    const point = positionsAt(axes, index).reduce<unknown>(
      (partial, position, order) => withSetting(partial, axes[order].path, axes[order].values[position]),
      unswept,
    );
    const parsed = campaignSchema.safeParse(point);
    return parsed.success ? toPointSpec(parsed.data) : explainIssues(parsed.error.issues, point);
  }

  const pointCount = countPoints(axes);
  const listedPoints = listedPointsOf(axes);
  for (const index of listedPoints) {
    const point = readPoint(index);
    if (Array.isArray(point) && (pointCount === 1 || point.some(({ miswritten }) => miswritten)))
      throw locate(point, index);
  }

  const name = settingAt(settings, ['name']);
  return {
    name: typeof name === 'string' ? name : fileName.replace(/^.*[\\/]|\.\w+$/g, ''),
    pointCount,
    listedPoints,
    units: Object.fromEntries(axes.flatMap(unitEntry)),
    parametersAt: (index) =>
      Object.fromEntries(
        positionsAt(axes, index).map((position, order) => [
          axes[order].name,
          parameterValue(axes[order].values[position]),
        ]),
      ),
    specAt(index) {
      const point = readPoint(index);
      if (Array.isArray(point)) throw locate(point, index);
      return point;
    },
    locate: (error, index = 0) => locate(error.problems, index),
  };
}
