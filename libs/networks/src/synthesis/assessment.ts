import { dbToPower, mean, powerToDb, times } from '@portweave/numerics';
import type { Circuit } from '../circuit/circuit.ts';
import { Medium } from '../lines/medium.ts';
import { Figures } from './figures.ts';
import { GeneralResponse } from './response.ts';
import { GOAL_NAMES, type GoalName, type Task, type TaskBand } from './task.ts';

export interface GoalMargin {
  readonly goal: GoalName;
  readonly wanted: number;
  readonly reached: number;
  /** In the goal's unit; negative when it is missed. */
  readonly margin: number;
  /** The index of its band. */
  readonly band: number;
}

/** A finished circuit's figures at every frequency of a task. */
export interface Assessment {
  readonly worstEfficiencyDb: number;
  readonly meanEfficiencyDb: number;
  /** What the optimiser maximises: the worst efficiency, or the mean of (det R)^(1/N), or both added for mixed bands. */
  readonly meritDb: number;
  readonly margins: readonly GoalMargin[];
}

/** The ports that a goal speaks of, as row and column. */
export function entriesOf(goal: GoalName, ports: number): [number, number][] {
  if (goal === 'efficiency') return [[0, 0]];
  if (goal === 'returnLoss') return times(ports, (port) => [port, port]);
  return times(ports, (row) => times(row, (col): [number, number] => [row, col])).flat();
}

function figureOf(figures: Figures, goal: GoalName, index: number, [row, col]: [number, number]): number {
  if (goal === 'efficiency') return figures.efficiencyDb(index);
  if (goal === 'ecc') return figures.correlation(index, row, col) ** 2;
  return -powerToDb(figures.magnitude(index, row, col) ** 2);
}

function marginsIn({ indices, goals }: TaskBand, band: number, figures: Figures, ports: number): GoalMargin[] {
  return GOAL_NAMES.flatMap((goal) => {
    const [wanted, entries, better] = [goals[goal], entriesOf(goal, ports), goal === 'ecc' ? -1 : 1];
    if (wanted === undefined || entries.length === 0) return [];
    const all = indices.flatMap((index) => entries.map((each) => better * figureOf(figures, goal, index, each)));
    const reached = better * all.reduce((worst, next) => Math.min(worst, next));
    return [{ goal, wanted, reached, margin: better * (reached - wanted), band }];
  });
}

export const indicesFor = ({ bands }: Task, aim: 'efficiency' | 'capacity'): number[] =>
  bands.flatMap(({ indices, goals }) => ((goals.maximise ?? 'efficiency') === aim ? indices : []));

/** Assesses circuits of any technology on one task. */
export function assessor(task: Task): (circuit: Circuit) => Assessment {
  const { load } = task;
  const ports = load.s[0].rows;
  const response = new GeneralResponse(load, new Medium({ type: 'ideal', losses: 'all' }, load.frequenciesHz));
  const figures = new Figures(response, ports, task.figures === 'sParameters');
  return (circuit) => {
    response.useMedium(new Medium(circuit.technology, load.frequenciesHz));
    figures.update(circuit);
    const efficiencies = load.frequenciesHz.map((_, index) => figures.efficiencyDb(index));
    const forEfficiency = indicesFor(task, 'efficiency').map((index) => efficiencies[index]);
    const forCapacity = indicesFor(task, 'capacity').map((index) => figures.multiplexingDb(index));
    return {
      worstEfficiencyDb: Math.min(...efficiencies),
      meanEfficiencyDb: powerToDb(mean(efficiencies.map(dbToPower))),
      meritDb: (forEfficiency.length && Math.min(...forEfficiency)) + (forCapacity.length && mean(forCapacity)),
      margins: task.bands.flatMap((band, index) => marginsIn(band, index, figures, ports)),
    };
  };
}

export const assess = (circuit: Circuit, task: Task): Assessment => assessor(task)(circuit);

export const meets = ({ margins }: Assessment, goals: readonly GoalName[] = GOAL_NAMES): boolean =>
  margins.every(({ goal, margin }) => margin >= 0 || !goals.includes(goal));
