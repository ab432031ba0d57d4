import {
  isMeasuredNetwork,
  frequenciesOf,
  type AntennaSolution,
  type DesignResult,
  type NetworkDesign,
} from '@portweave/campaign';
import { portCount } from '@portweave/rf';
import { solveModelledAntenna, tuneAntenna } from './antenna/index.ts';
import { compareMeasurements, importAntenna, measuredNetwork } from './data/index.ts';
import { correlationNotes, evaluate, samplingNotes } from './evaluation/evaluate.ts';
import { layOutDesign, verifyDesign } from './layout/index.ts';
import { chooseDesigns, optimiseDesignedNetwork } from './network/index.ts';
import type { EvaluateInput, FinishInput, OptimiseInput, SolveInput, Step, StepContext } from './step.ts';

const solve: Step<SolveInput, AntennaSolution> = async (input, context) =>
  input.antenna.type === 'imported' ? importAntenna(input) : solveModelledAntenna(input, context);

const optimise: Step<OptimiseInput, NetworkDesign[]> = async (input, context) => {
  const { network, bands, antenna, files } = input;
  if (!isMeasuredNetwork(network)) return optimiseDesignedNetwork(input, context);
  return [measuredNetwork(network, frequenciesOf(bands), portCount(antenna.nPort), files)];
};

const finish: Step<FinishInput, NetworkDesign[]> = async (input, context) => {
  const { candidates, ...rest } = input;
  if (isMeasuredNetwork(input.network)) return [...candidates];
  return (await chooseDesigns(input, context)).map((design) => layOutDesign({ ...rest, design }));
};

const evaluateDesign: Step<EvaluateInput, DesignResult> = (input) => {
  const { name, network, details, notes } = input.design;
  const evaluation = evaluate(input);
  return Promise.resolve({
    name,
    network,
    ...details,
    ...evaluation,
    ...(input.measurements.length > 0 && { measured: compareMeasurements(input, evaluation) }),
    notes: [...notes, ...correlationNotes(evaluation), ...samplingNotes(evaluation, input.evaluate.realisations)],
  });
};

const steps = { tune: tuneAntenna, solve, optimise, finish, verify: verifyDesign, evaluate: evaluateDesign };

export type StepName = keyof typeof steps;
export type StepInput<Name extends StepName> = Parameters<(typeof steps)[Name]>[0];
export type StepOutput<Name extends StepName> = Awaited<ReturnType<(typeof steps)[Name]>>;

export const STEPS: { readonly [Name in StepName]: Step<StepInput<Name>, StepOutput<Name>> } = steps;

/** Runs a step, or finds its stored result. */
export type RunStep = <Name extends StepName>(name: Name, input: StepInput<Name>) => Promise<StepOutput<Name>>;

/** Runs every step in this thread, and stores nothing. */
export const runDirectly =
  (context: StepContext): RunStep =>
  (name, input) =>
    STEPS[name](input, context);
