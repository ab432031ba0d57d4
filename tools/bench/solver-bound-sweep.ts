import { solvedCampaign } from '../harness/campaigns.ts';

export const SOLVER_BOUND_POINTS = 24;
const DISC_MM = 1000;

/** A sweep that spends nearly all its time in the field solver. */
export const SOLVER_BOUND_SWEEP = solvedCampaign(
  { points: SOLVER_BOUND_POINTS, settings: { networks: [], band: { start: 700, stop: 900, points: 21 } } },
  DISC_MM,
  'fine',
);

export const SOLVER_BOUND_WORDS = `A sweep of ${SOLVER_BOUND_POINTS} spacings of a monopole pair on a ${DISC_MM} mm disc at fine accuracy, 700–900 MHz.`;
