import type { Parameters, SweepSeries } from './results/campaign.ts';
import type { MeanFigures } from './results/evaluation.ts';
import type { JsonValue } from './results/network.ts';

/** A gain in mean efficiency below this does not pay for a larger value. */
const WORTHWHILE_DB = 0.1;

interface DesignSummary {
  readonly name: string;
  readonly goalsMet: boolean;
  readonly mean: Pick<MeanFigures, 'efficiencyDb' | 'ecc' | 'capacity' | 'diversityGainDb'>;
}

export interface PointSummary {
  readonly parameters: Parameters;
  readonly designs: readonly DesignSummary[];
}

interface Line {
  readonly held: Parameters;
  readonly design: string;
  readonly samples: { value: JsonValue; design: DesignSummary }[];
}

function answers({ samples }: Line): Pick<SweepSeries, 'smallestMeetingGoals' | 'stopsPayingAt'> {
  const rising = samples
    .flatMap(({ value, design }) => (typeof value === 'number' ? [{ value, ...design }] : []))
    .sort((a, b) => a.value - b.value);
  const best = rising.reduce((most, { mean }) => Math.max(most, mean.efficiencyDb), -Infinity);
  const enough = rising.find(({ mean }) => mean.efficiencyDb >= best - WORTHWHILE_DB);
  return {
    smallestMeetingGoals: rising.find(({ goalsMet }) => goalsMet)?.value,
    // When only the last value is good enough, the figure is still rising where the sweep ends.
    stopsPayingAt: enough === rising.at(-1) ? undefined : enough?.value,
  };
}

function linesAlong(path: string, points: readonly PointSummary[]): Line[] {
  const lines = new Map<string, Line>();
  for (const { parameters, designs } of points) {
    const { [path]: value, ...held } = parameters;
    for (const design of designs) {
      const key = JSON.stringify([held, design.name]);
      const line = lines.get(key) ?? { held, design: design.name, samples: [] };
      line.samples.push({ value, design });
      lines.set(key, line);
    }
  }
  return [...lines.values()];
}

/** Each design's figures along each swept path. */
export function summariseSweep(points: readonly PointSummary[]): SweepSeries[] {
  return Object.keys(points.at(0)?.parameters ?? {}).flatMap((path) =>
    linesAlong(path, points).map((line) => {
      const figure = (name: keyof DesignSummary['mean']): number[] =>
        line.samples.map(({ design }) => design.mean[name]);
      return {
        path,
        held: line.held,
        design: line.design,
        values: line.samples.map(({ value }) => value),
        efficiencyDb: figure('efficiencyDb'),
        ecc: figure('ecc'),
        capacity: figure('capacity'),
        diversityGainDb: figure('diversityGainDb'),
        goalsMet: line.samples.map(({ design }) => design.goalsMet),
        ...answers(line),
      };
    }),
  );
}
