import type { AntennaSolution } from '@portweave/campaign';
import {
  antennaStage,
  layoutStage,
  networkStage,
  optimisePart,
  runPoint,
  tuneStage,
  type Point,
} from '@portweave/pipeline';
import type { NetworkRef, PartRef, PointRef, SolvedPointRef } from '../contract.ts';
import type { Host } from './protocol.ts';
import type { StoredSteps, UsedStep } from './stored-steps.ts';

export interface StageContext {
  readonly point: Point;
  readonly steps: StoredSteps;
  readonly host: Host;
}

const antennaOf = async ({ antennaKey }: SolvedPointRef, { point, steps }: StageContext): Promise<AntennaSolution> =>
  (await steps.antenna(antennaKey)) ?? (await antennaStage(point, steps.run)).antenna;

function solveStep({ used }: StoredSteps): UsedStep {
  const solve = used.find(({ step }) => step === 'solve');
  if (!solve) throw new Error('The point has no antenna.');
  return solve;
}

/** A stage finds the results of the stages before it stored, and computes any that are not. */
export const STAGES = {
  async tuneAntenna(_ref: PointRef, { point, steps }: StageContext): Promise<void> {
    await tuneStage(point, steps.run);
  },

  async solveAntenna(ref: PointRef, { point, steps }: StageContext): Promise<SolvedPointRef> {
    await antennaStage(point, steps.run);
    const { key, reused } = solveStep(steps);
    return { ...ref, antennaKey: key, antennaReused: reused };
  },

  async optimiseNetwork(ref: PartRef, context: StageContext): Promise<void> {
    await optimisePart(context.point, await antennaOf(ref, context), ref.network, ref.part, context.steps.run);
  },

  async verifyLayout(ref: NetworkRef, context: StageContext): Promise<void> {
    await layoutStage(context.point, await antennaOf(ref, context), ref.network, context.steps.run);
  },

  async evaluateDesigns(ref: NetworkRef, context: StageContext): Promise<void> {
    await networkStage(context.point, await antennaOf(ref, context), ref.network, context.steps.run);
  },

  async savePoint({ antennaReused }: SolvedPointRef, { point, steps, host }: StageContext): Promise<void> {
    const { result, spec, designs } = await runPoint(point, steps.run);
    const stepKeys = steps.used.map(({ key }) => key);
    await host.savePoint({ result, spec, designs, antennaKey: solveStep(steps).key, antennaReused, stepKeys });
  },
};

export type StageName = keyof typeof STAGES;
export type StageInput<Name extends StageName> = Parameters<(typeof STAGES)[Name]>[0];
export type StageOutput<Name extends StageName> = {
  [Each in StageName]: Awaited<ReturnType<(typeof STAGES)[Each]>>;
}[Name];
