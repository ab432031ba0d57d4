import type { AntennaSolution } from '@portweave/campaign';
import {
  checkPoint,
  STEPS,
  type CheckedPoint,
  type Point,
  type RunStep,
  type StepContext,
  type StepInput,
  type StepName,
  type StepOutput,
} from '@portweave/pipeline';
import { Checkpoints } from './checkpoints.ts';
import type { Host, StepRef } from './protocol.ts';
import { knownAs, stepKey } from './step-key.ts';

const PROGRESS_EVERY_MS = 100;

/** The stages of one point, and often of the next, all want the same antenna. */
let lastAntenna: { readonly key: string; readonly value: AntennaSolution } | undefined;

export interface UsedStep extends StepRef {
  readonly reused: boolean;
}

/** Runs the steps of one point, each at most once for all campaigns and workers. */
export class StoredSteps {
  readonly used: UsedStep[] = [];
  readonly point: Point;
  readonly #host: Host;
  readonly #threads: () => number;
  #checked: CheckedPoint | undefined;

  constructor(point: Point, host: Host, threads: () => number) {
    this.point = point;
    this.#host = host;
    this.#threads = threads;
  }

  /** Throws an `InputError` for a point that would fail. It meshes the antenna, so it is done once. */
  check(): CheckedPoint {
    return (this.#checked ??= checkPoint(this.point));
  }

  readonly run: RunStep = async <Name extends StepName>(step: Name, input: StepInput<Name>) => {
    const ref = { point: this.point.index, step, key: stepKey(step, input) };
    const stored = (await this.#host.find(ref)) ? await this.#load(ref.key) : undefined;
    const value = stored ?? (await this.#compute(step, input, ref));
    return this.#use({ ...ref, reused: stored !== undefined }, value) as StepOutput<Name>;
  };

  /** Throws where `run` would compute. */
  readonly recall: RunStep = async <Name extends StepName>(step: Name, input: StepInput<Name>) => {
    const key = stepKey(step, input);
    const stored = (await this.#host.has(key)) ? await this.#load(key) : undefined;
    if (stored === undefined) throw new Error(`The step ${step} is not stored.`);
    return this.#use({ point: this.point.index, step, key, reused: true }, stored) as StepOutput<Name>;
  };

  async antenna(key: string): Promise<AntennaSolution | undefined> {
    const value = (await this.#load(key)) as AntennaSolution | undefined;
    if (value) lastAntenna = { key, value: knownAs(key, value) };
    return value;
  }

  #use(used: UsedStep, value: unknown): unknown {
    this.used.push(used);
    if (used.step === 'solve') lastAntenna = { key: used.key, value: knownAs(used.key, value as AntennaSolution) };
    return value;
  }

  #load(key: string): Promise<unknown> {
    return lastAntenna?.key === key ? Promise.resolve(lastAntenna.value) : this.#host.load(key);
  }

  async #compute<Name extends StepName>(step: Name, input: StepInput<Name>, ref: StepRef): Promise<unknown> {
    await this.#host.begin(ref, this.#memoryBytes(step));
    const checkpoints = new Checkpoints(this.#host, ref.key);
    const value = await STEPS[step](input, this.#context(checkpoints));
    await this.#host.save(ref, value, checkpoints.anyStored);
    return value;
  }

  /** Only the field solver needs enough to count. A verification solves the antenna with more metal on it. */
  #memoryBytes(step: StepName): number {
    const solves = ['tune', 'solve', 'verify'].includes(step) && this.point.spec.antenna.type !== 'imported';
    return solves ? (this.check().estimate?.memoryBytes ?? 0) : 0;
  }

  #context(checkpoints: Checkpoints): StepContext {
    const threads = this.#threads;
    let reportedAt = 0;
    return {
      get threads() {
        return threads();
      },
      progress: (fraction, note) => {
        if (Date.now() - reportedAt < PROGRESS_EVERY_MS) return;
        reportedAt = Date.now();
        void this.#host.progress(fraction, note);
      },
      remember: (name, work) => checkpoints.remember(name, work),
    };
  }
}
