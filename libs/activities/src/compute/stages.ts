import type { AntennaSolution } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import {
  antennaStage,
  layoutStage,
  networkStage,
  optimisePart,
  runPoint,
  tuneStage,
  type RunStep,
} from '@portweave/pipeline';
import type { FinishedPoint } from '@portweave/store';
import type { NetworkRef, PartRef, PointRef, PointsRef, SolvedPointRef } from '../contract.ts';
import { isQuick } from '../plan.ts';
import type { Host } from './protocol.ts';
import type { StoredSteps, UsedStep } from './stored-steps.ts';

export interface StageContext {
  /** Throws an `InputError` for an impossible point. */
  readonly at: (index: number) => StoredSteps;
  readonly host: Host;
}

const antennaOf = async (steps: StoredSteps, { antennaKey }: SolvedPointRef): Promise<AntennaSolution> =>
  (await steps.antenna(antennaKey)) ?? (await antennaStage(steps.point, steps.run)).antenna;

function solveStep({ used }: StoredSteps): UsedStep {
  const solve = used.find(({ step }) => step === 'solve');
  if (!solve) throw new Error('The point has no antenna.');
  return solve;
}

async function finishedPoint(steps: StoredSteps, run: RunStep): Promise<FinishedPoint> {
  const { result, spec, designs } = await runPoint(steps.point, run);
  const stepKeys = steps.used.map(({ key }) => key);
  const { key: antennaKey, reused: antennaReused } = solveStep(steps);
  return { result, spec, designs, antennaKey, antennaReused, stepKeys };
}

/** A stage finds the results of the stages before it stored, and computes any that are not. */
export const STAGES = {
  async finishEasyPoints({ indices }: PointsRef, { at, host }: StageContext): Promise<number[]> {
    const failing: number[] = [];
    for (const [place, index] of indices.entries()) {
      try {
        const steps = at(index);
        const computes = isQuick(steps.point.spec);
        // A point whose every step is stored has passed its check before.
        if (computes) steps.check();
        await host.savePoint(await finishedPoint(steps, computes ? steps.run : steps.recall));
      } catch (error) {
        // Where one point is not stored, the next seldom is. A point's own workflow meets a fault again, and reports it.
        if (!(error instanceof InputError)) return [...failing, ...indices.slice(place)];
        failing.push(index);
      }
    }
    return failing;
  },

  async tuneAntenna({ index }: PointRef, { at }: StageContext): Promise<void> {
    const steps = at(index);
    steps.check();
    await tuneStage(steps.point, steps.run);
  },

  async solveAntenna(ref: PointRef, { at }: StageContext): Promise<SolvedPointRef> {
    const steps = at(ref.index);
    steps.check();
    await antennaStage(steps.point, steps.run);
    const { key, reused } = solveStep(steps);
    return { ...ref, antennaKey: key, antennaReused: reused };
  },

  async optimiseNetwork(ref: PartRef, { at }: StageContext): Promise<void> {
    const steps = at(ref.index);
    await optimisePart(steps.point, await antennaOf(steps, ref), ref.network, ref.part, steps.run);
  },

  async verifyLayout(ref: NetworkRef, { at }: StageContext): Promise<void> {
    const steps = at(ref.index);
    await layoutStage(steps.point, await antennaOf(steps, ref), ref.network, steps.run);
  },

  async evaluateDesigns(ref: NetworkRef, { at }: StageContext): Promise<void> {
    const steps = at(ref.index);
    await networkStage(steps.point, await antennaOf(steps, ref), ref.network, steps.run);
  },

  async savePoint({ index, antennaReused }: SolvedPointRef, { at, host }: StageContext): Promise<void> {
    const steps = at(index);
    await host.savePoint({ ...(await finishedPoint(steps, steps.run)), antennaReused });
  },
};

export type StageName = keyof typeof STAGES;
export type StageInput<Name extends StageName> = Parameters<(typeof STAGES)[Name]>[0];
export type StageOutput<Name extends StageName> = {
  [Each in StageName]: Awaited<ReturnType<(typeof STAGES)[Each]>>;
}[Name];
