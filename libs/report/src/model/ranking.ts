import type { CampaignResult, DesignResult, PointResult } from '@portweave/campaign';

export interface Choice {
  readonly point: PointResult;
  readonly design: DesignResult;
}

type Ranked = Pick<DesignResult, 'goalsMet'> & {
  readonly mean: Pick<DesignResult['mean'], 'capacity'>;
  readonly worst: Pick<DesignResult['worst'], 'efficiencyDb'>;
};

export type Objective = 'efficiency' | 'capacity';

export const objectiveOf = (point: Pick<PointResult, 'bands'>): Objective =>
  point.bands?.some((band) => band.goals.maximise === 'capacity') ? 'capacity' : 'efficiency';

/** Sorts the better design first: goals met, then what the optimiser maximised. */
export function byMerit(objective: Objective): (a: Ranked, b: Ranked) => number {
  const score = (design: Ranked): number =>
    objective === 'capacity' ? design.mean.capacity : design.worst.efficiencyDb;
  return (a, b) => Number(b.goalsMet) - Number(a.goalsMet) || score(b) - score(a);
}

/** Each finished point with its best design, the best point first. */
export function rankPoints(points: readonly PointResult[]): Choice[] {
  const finished = points.filter((point) => point.designs.length > 0);
  if (finished.length === 0) return [];
  const order = byMerit(objectiveOf(finished[0]));
  return finished
    .map((point) => ({ point, design: point.designs.toSorted(order)[0] }))
    .sort((a, b) => order(a.design, b.design));
}

const MOST_DETAILED_POINTS = 3;

/** The indices of the points that the report draws in full: the best, then the two ends of the sweep. */
export function chooseReportPoints(result: Pick<CampaignResult, 'points'>): number[] {
  const ranked = rankPoints(result.points).map(({ point }) => point.index);
  const inOrder = ranked.toSorted((a, b) => a - b);
  const chosen = [...ranked.slice(0, 1), ...inOrder.slice(0, 1), ...inOrder.slice(-1), ...inOrder.slice(1, 2)];
  return [...new Set(chosen)].slice(0, MOST_DETAILED_POINTS);
}
