import {
  BARE_DESIGN,
  filesFor,
  frequenciesOf,
  isMeasuredNetwork,
  type AntennaSolution,
  type DesignResult,
  type NetworkDesign,
  type NetworkSpec,
  type PointBundle,
  type TunedAntenna,
} from '@portweave/campaign';
import { deriveSeed } from '@portweave/numerics';
import { capacityNotes } from './evaluation/evaluate.ts';
import { antennaLimits } from './network/index.ts';
import { below, isVerified, partsOf, solveInput, type Point } from './point.ts';
import { plainContext, type OptimiseInput, type TuneInput } from './step.ts';
import { runDirectly, type RunStep } from './steps.ts';

export interface SolvedAntenna {
  readonly tuned: TunedAntenna;
  readonly antenna: AntennaSolution;
}

export interface EvaluatedDesign {
  readonly design: NetworkDesign;
  readonly result: DesignResult;
}

const BARE: NetworkDesign = { name: BARE_DESIGN, network: BARE_DESIGN, details: { sections: [] }, notes: [] };

// Every point and design draws the same random numbers, so their differences carry less noise than their figures.
const seedOf = ({ spec }: Point, use: 'network' | 'channel'): number => deriveSeed(spec.evaluate.seed, use);

const networkInput = (point: Point, network: NetworkSpec): Omit<OptimiseInput, 'antenna' | 'part'> => ({
  network,
  bands: point.spec.bands,
  seed: seedOf(point, 'network'),
  files: filesFor(network, point.files),
});

function tuneInput(point: Point): TuneInput {
  const { antenna, bands, networks } = point.spec;
  const partner =
    'tune' in antenna && antenna.tune === 'withNetwork' && networks.find((each) => !isMeasuredNetwork(each));
  return { antenna, frequenciesHz: frequenciesOf(bands), ...(partner && { coDesign: networkInput(point, partner) }) };
}

async function evaluateDesign(
  point: Point,
  antenna: AntennaSolution,
  design: NetworkDesign,
  run: RunStep,
): Promise<EvaluatedDesign> {
  const { bands, evaluate } = point.spec;
  const measurements = point.spec.measurements.filter((each) => each.design === design.name);
  const files = filesFor(measurements, point.files);
  const seed = seedOf(point, 'channel');
  return { design, result: await run('evaluate', { antenna, design, bands, evaluate, seed, measurements, files }) };
}

export async function tuneStage(point: Point, run: RunStep): Promise<TunedAntenna> {
  const { antenna } = point.spec;
  return antenna.type === 'imported' ? { antenna, warnings: [] } : run('tune', tuneInput(point));
}

export async function antennaStage(point: Point, run: RunStep): Promise<SolvedAntenna> {
  const tuned = await tuneStage(point, run);
  return { tuned, antenna: await run('solve', solveInput(point, tuned.antenna)) };
}

export async function optimisePart(
  point: Point,
  antenna: AntennaSolution,
  networkIndex: number,
  part: number,
  run: RunStep,
): Promise<NetworkDesign[]> {
  try {
    return await run('optimise', { ...networkInput(point, point.spec.networks[networkIndex]), antenna, part });
  } catch (error) {
    throw below('networks', networkIndex, error);
  }
}

/** One network's designs: optimised, laid out and, where the campaign asks, verified. */
export async function layoutStage(
  point: Point,
  antenna: AntennaSolution,
  networkIndex: number,
  run: RunStep,
): Promise<NetworkDesign[]> {
  const network = point.spec.networks[networkIndex];
  const input = { ...networkInput(point, network), antenna };
  const candidates: NetworkDesign[] = [];
  for (let part = 0; part < partsOf(network); part++)
    candidates.push(...(await optimisePart(point, antenna, networkIndex, part, run)));
  try {
    const chosen = await run('finish', { ...input, candidates });
    if (!isVerified(network)) return chosen;
    const verified: NetworkDesign[] = [];
    for (const design of chosen) verified.push(await run('verify', { ...input, design }));
    return verified;
  } catch (error) {
    throw below('networks', networkIndex, error);
  }
}

export async function networkStage(
  point: Point,
  antenna: AntennaSolution,
  networkIndex: number,
  run: RunStep,
): Promise<EvaluatedDesign[]> {
  const evaluated: EvaluatedDesign[] = [];
  for (const design of await layoutStage(point, antenna, networkIndex, run))
    evaluated.push(await evaluateDesign(point, antenna, design, run));
  return evaluated;
}

/** The whole job for a point that has passed `checkPoint`: tune, solve, optimise, lay out, verify, evaluate. */
export async function runPoint(point: Point, run: RunStep = runDirectly(plainContext())): Promise<PointBundle> {
  const { index, parameters, spec } = point;
  const { tuned, antenna } = await antennaStage(point, run);
  const evaluated = [await evaluateDesign(point, antenna, BARE, run)];
  for (const networkIndex of spec.networks.keys())
    evaluated.push(...(await networkStage(point, antenna, networkIndex, run)));
  const limits = antennaLimits(antenna, spec.bands);
  return {
    spec,
    antenna,
    designs: evaluated.map(({ design }) => design),
    result: {
      index,
      parameters,
      status: 'completed',
      antenna: tuned.antenna,
      bands: spec.bands,
      tuning: tuned.tuning,
      checks: antenna.checks,
      limits,
      warnings: [...tuned.warnings, ...antenna.warnings],
      designs: evaluated.map(({ result }) => ({
        ...result,
        notes: [...result.notes, ...capacityNotes(result, evaluated[0].result)],
        belowLimitDb: limits.efficiencyDb - result.worst.efficiencyDb,
      })),
    },
  };
}
