import { times } from '@portweave/numerics';
import { byCost, type Candidate, type Optimiser, type Stage } from './optimiser.ts';
import type { Range } from './plan.ts';
import { placeOf, valueAt, type Template, type Variable } from './template.ts';

export type ValueSeries = 'E6' | 'E12' | 'E24' | 'E48' | 'E96' | 'any';

/** IEC 60063. The coarser series keep values that were chosen before the rule that gives the finer ones. */
const E24 = [10, 11, 12, 13, 15, 16, 18, 20, 22, 24, 27, 30, 33, 36, 39, 43, 47, 51, 56, 62, 68, 75, 82, 91];

function decadeOf(series: Exclude<ValueSeries, 'any'>): number[] {
  const count = Number(series.slice(1));
  return times(count, (step) =>
    count <= 24 ? E24[(step * 24) / count] / 10 : Number((10 ** (step / count)).toFixed(2)),
  );
}

/** The series' values within a range, rising. */
export function stockValues(series: Exclude<ValueSeries, 'any'>, { min, max }: Range): number[] {
  const first = Math.floor(Math.log10(min)) - 1;
  return times(Math.ceil(Math.log10(max)) - first + 1, (decade) =>
    decadeOf(series).map((value) => Number(`${value}e${first + decade}`)),
  )
    .flat()
    .filter((value) => value >= min * (1 - 1e-9) && value <= max * (1 + 1e-9));
}

/** The places of the values that can be bought on each side of this one, the nearer first. */
function neighbours(variable: Variable, place: number, series: ValueSeries): number[] {
  const value = valueAt(variable, place);
  const stock =
    variable.key === 'vendor' || series === 'any'
      ? [Math.floor(value), Math.ceil(value)]
      : stockValues(series, variable);
  return [...new Set([stock.findLast((each) => each <= value), stock.find((each) => each >= value)])]
    .filter((each) => each !== undefined)
    .map((each) => placeOf(variable, each))
    .sort((a, b) => Math.abs(a - place) - Math.abs(b - place));
}

export const stockVariables = ({ variables }: Template, series: ValueSeries): number[] =>
  [...variables.keys()].filter((k) =>
    ['vendor', ...(series === 'any' ? [] : ['inductor', 'capacitor'])].includes(variables[k].key),
  );

/** With more parts than this, several snap at once, each to its nearest value. */
const MOST_STEPS = 8;
const BEAM = 4;

/** Moves the parts one by one to values that can be bought, and optimises the rest again after each. */
export function snap(
  optimiser: Optimiser,
  template: Template,
  from: Candidate,
  stage: Stage,
  series: ValueSeries,
): Candidate {
  const parts = stockVariables(template, series);
  const batch = Math.ceil(parts.length / MOST_STEPS);
  let beam = [from];
  for (let done = 0; done < parts.length; done += batch) {
    const now = parts.slice(done, done + batch);
    beam = beam
      .flatMap(({ x }) => {
        const choices = x.map((place, k) =>
          now.includes(k) ? neighbours(template.variables[k], place, series) : [place],
        );
        return times(batch > 1 ? 1 : choices[now[0]].length, (side) => choices.map((each) => each.at(side) ?? each[0]));
      })
      .map((x) => optimiser.descend(template, x, stage, parts.slice(0, done + batch)))
      .sort(byCost)
      .slice(0, BEAM);
  }
  return beam[0];
}
