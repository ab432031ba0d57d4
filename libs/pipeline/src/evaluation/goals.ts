import type { Band, FrequencyFigures, UnmetGoal, WorstFigures } from '@portweave/campaign';
import { powerToDb } from '@portweave/numerics';

/** Rounding alone never fails a goal. */
const ROUNDING = 1e-9;

function leastLossDb({ s }: FrequencyFigures, reflections: boolean): number {
  const powers = s.flatMap((row, i) =>
    row.filter((_, j) => (i === j) === reflections).map(([re, im]) => re * re + im * im),
  );
  return -powerToDb(Math.max(0, ...powers));
}

/** Each goal's figure, and the sign of a change for the better. */
const GOALS: Readonly<Record<UnmetGoal['goal'], { better: 1 | -1; of(figures: FrequencyFigures): number }>> = {
  efficiency: { better: 1, of: ({ efficiencyDb }) => efficiencyDb },
  ecc: { better: -1, of: ({ ecc }) => ecc },
  returnLoss: { better: 1, of: (figures) => leastLossDb(figures, true) },
  isolation: { better: 1, of: (figures) => leastLossDb(figures, false) },
};

function worstOf(goal: UnmetGoal['goal'], byFrequency: readonly FrequencyFigures[]): { reached: number; hz: number } {
  const rule = GOALS[goal];
  return byFrequency
    .map((figures) => ({ reached: rule.of(figures), hz: figures.hz }))
    .reduce((worst, next) => (rule.better * next.reached < rule.better * worst.reached ? next : worst));
}

export function worstFigures(byFrequency: readonly FrequencyFigures[]): WorstFigures {
  return {
    efficiencyDb: worstOf('efficiency', byFrequency).reached,
    ecc: worstOf('ecc', byFrequency).reached,
    returnLossDb: worstOf('returnLoss', byFrequency).reached,
    ...(byFrequency[0].s.length > 1 && { isolationDb: worstOf('isolation', byFrequency).reached }),
  };
}

/** For each band and each goal that fails in it, the worst frequency. */
export function unmetGoals(byFrequency: readonly FrequencyFigures[], bands: readonly Band[]): UnmetGoal[] {
  return bands.flatMap(({ frequenciesHz, goals }) => {
    const inBand = byFrequency.filter(({ hz }) => frequenciesHz.includes(hz));
    return (Object.keys(GOALS) as UnmetGoal['goal'][]).flatMap((goal) => {
      const wanted = goals[goal];
      if (wanted === undefined) return [];
      const { reached, hz } = worstOf(goal, inBand);
      return GOALS[goal].better * (reached - wanted) >= -ROUNDING ? [] : [{ goal, wanted, reached, hz }];
    });
  });
}
