import { linspace, times } from '@portweave/numerics';
import type { Circuit } from '../circuit/circuit.ts';
import { sizeOf } from '../circuit/size.ts';
import { Medium } from '../lines/medium.ts';
import type { Technology } from '../lines/technology.ts';
import { entriesOf, indicesFor } from './assessment.ts';
import { Figures } from './figures.ts';
import { GeneralResponse, loadAt, ModalResponse } from './response.ts';
import { MARGIN_COUNT, type Room } from './room.ts';
import { constraintsOf, type GoalName, type Task } from './task.ts';
import { vary, varyTechnology, type Variation } from './variation.ts';

export interface ObjectiveOptions {
  /** The most frequencies to look at in each band. */
  readonly frequencies: number;
  /** dB of merit that are given up to bring a correlation or an |S| one whole unit nearer its goal. */
  readonly firmness: number;
  readonly isModal: boolean;
  /** Boards that must all do well, in place of the drawn one. */
  readonly variations?: readonly Variation[];
}

/** Goals are aimed past by this much, in |ρ| or |S|, so that rounding the dimensions cannot miss them. */
const GOAL_MARGIN = 2e-4;
/** What a dB of efficiency weighs against a unit of |ρ| or |S|. */
const UNITS_PER_DB = 0.25;
/** dB for each metre by which a circuit is too large. */
const SIZE_PENALTY = 2000;
const SIZE_MARGIN = 1e-5;

type Term = (circuit: Circuit) => number;

/** The task with fewer frequencies, evenly spread and with each band's ends. */
function thinned(task: Task, most: number): Task {
  const picks = task.bands.map(({ indices }) =>
    indices.length <= most ? indices : linspace(0, indices.length - 1, most).map((at) => indices[Math.round(at)]),
  );
  const kept = [...new Set(picks.flat())];
  const bands = task.bands.map(({ goals }, band) => ({ goals, indices: picks[band].map((at) => kept.indexOf(at)) }));
  return { ...task, load: loadAt(task.load, kept), bands };
}

function excessOf(figures: Figures, goal: GoalName, wanted: number, index: number, [row, col]: number[]): () => number {
  if (goal === 'efficiency') return () => UNITS_PER_DB * (wanted - figures.efficiencyDb(index));
  const most = goal === 'ecc' ? Math.sqrt(wanted) : 10 ** (-wanted / 20);
  return goal === 'ecc'
    ? () => figures.correlation(index, row, col) - most
    : () => figures.magnitude(index, row, col) - most;
}

function goalTerms(task: Task, figures: Figures, goal: GoalName, firmness: number): Term[] {
  const entries = entriesOf(goal, task.load.s[0].rows);
  return task.bands.flatMap(({ indices, goals: { [goal]: wanted } }) =>
    wanted === undefined
      ? []
      : indices
          .flatMap((index) => entries.map((each) => excessOf(figures, goal, wanted, index, each)))
          .map((excess) => () => firmness * (excess() + GOAL_MARGIN)),
  );
}

function capacityTerms(task: Task, figures: Figures): Term[] {
  const indices = indicesFor(task, 'capacity');
  const term = (): number =>
    indices.reduce((total, index) => total - figures.multiplexingDb(index), 0) / indices.length;
  return indices.length > 0 ? [term] : [];
}

/** The terms are read in order, so the first asks the room for them all. */
function roomTerms(room: Room): Term[] {
  let margins: readonly number[] = [];
  return times(MARGIN_COUNT, (limit) => (circuit) => {
    if (limit === 0) margins = room.margins(circuit);
    return SIZE_PENALTY * (margins[limit] + SIZE_MARGIN);
  });
}

function sizeTerms({ room, maxSize }: Task): Term[] {
  const { length, width } = maxSize ?? {};
  return [
    ...(room ? roomTerms(room) : []),
    length !== undefined && ((circuit: Circuit) => SIZE_PENALTY * (sizeOf(circuit).length - length + SIZE_MARGIN)),
    width !== undefined && ((circuit: Circuit) => SIZE_PENALTY * (sizeOf(circuit).width - width + SIZE_MARGIN)),
  ].filter((term) => typeof term === 'function');
}

/** A task as the terms of a minimax problem, in dB: what is maximised, then a penalty for each goal and for size. */
export class Objective {
  readonly groups: readonly number[];
  private readonly terms: readonly Term[];
  private readonly boards: readonly { figures: Figures; variation?: Variation }[];

  constructor(whole: Task, technology: Technology, { frequencies, firmness, isModal, variations }: ObjectiveOptions) {
    const task = thinned(whole, frequencies);
    const { load } = task;
    this.boards = (variations ?? [undefined]).map((variation) => {
      const medium = new Medium(
        variation ? varyTechnology(technology, variation) : technology,
        load.frequenciesHz,
        true,
      );
      const response = isModal && !variation ? new ModalResponse(load, medium) : new GeneralResponse(load, medium);
      return { figures: new Figures(response, load.s[0].rows, task.figures === 'sParameters'), variation };
    });
    const onAll = (make: (figures: Figures) => Term[]): Term[] => this.boards.flatMap(({ figures }) => make(figures));
    const penalty = (terms: Term[]): Term[] => (terms.length > 0 ? [() => 0, ...terms] : []);
    const groups = [
      onAll((figures) => indicesFor(task, 'efficiency').map((index) => () => -figures.efficiencyDb(index))),
      onAll((figures) => capacityTerms(task, figures)),
      ...constraintsOf(task).map((goal) => penalty(onAll((figures) => goalTerms(task, figures, goal, firmness)))),
      penalty(sizeTerms(task)),
    ].filter((terms) => terms.length > 0);
    this.terms = groups.flat();
    this.groups = groups.flatMap((terms, group) => terms.map(() => group));
  }

  write(circuit: Circuit, out: Float64Array): void {
    for (const { figures, variation } of this.boards) figures.update(variation ? vary(circuit, variation) : circuit);
    for (let term = 0; term < out.length; term++) out[term] = this.terms[term](circuit);
  }
}
