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

/** The indices of the points that the report details: the best, the first that meets the goals, and the sweep's ends. */
export function chooseReportPoints(result: Pick<CampaignResult, 'points'>): number[] {
  const ranked = rankPoints(result.points);
  const inOrder = ranked.toSorted((a, b) => a.point.index - b.point.index);
  const chosen = [ranked.at(0), inOrder.find(({ design }) => design.goalsMet), inOrder.at(0), inOrder.at(-1)];
  return [...new Set(chosen.flatMap((choice) => choice?.point.index ?? []))];
}
