import type { Size } from '../circuit/size.ts';
import type { Load } from './response.ts';
import type { Room } from './room.ts';

export const GOAL_NAMES = ['efficiency', 'ecc', 'returnLoss', 'isolation'] as const;
export type GoalName = (typeof GOAL_NAMES)[number];

/** What must hold at every frequency of a band. All but `ecc` are dB. */
export type BandGoals = Readonly<Partial<Record<GoalName, number>>> & {
  readonly maximise?: 'efficiency' | 'capacity';
};

export interface TaskBand {
  /** Into the load's frequencies, rising. */
  readonly indices: readonly number[];
  readonly goals: BandGoals;
}

/** What a network is to achieve, and where it must fit. */
export interface Task {
  readonly load: Load;
  readonly bands: readonly TaskBand[];
  /** `sParameters` takes all power that is not reflected as radiated. By default the load's Gram matrix counts. */
  readonly figures?: 'patterns' | 'sParameters';
  readonly room?: Room;
  readonly maxSize?: Partial<Size>;
}

/** Whether efficiency goals bind the optimiser. One that is the same everywhere adds nothing to maximising the worst. */
export const limitsEfficiency = ({ bands }: Task): boolean =>
  bands.some(({ goals }) => goals.maximise === 'capacity' || goals.efficiency !== bands[0].goals.efficiency);

/** The goals that the optimiser must keep while it maximises. */
export const constraintsOf = (task: Task): GoalName[] =>
  GOAL_NAMES.filter(
    (name) =>
      task.bands.some(({ goals }) => goals[name] !== undefined) && (name !== 'efficiency' || limitsEfficiency(task)),
  );

export const withoutGoals = (task: Task, names: readonly GoalName[]): Task => ({
  ...task,
  bands: task.bands.map((band) => ({
    ...band,
    goals: { ...band.goals, ...Object.fromEntries(names.map((name) => [name, undefined])) },
  })),
});
