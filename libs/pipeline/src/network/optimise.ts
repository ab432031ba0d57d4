import type { NetworkDesign } from '@portweave/campaign';
import {
  finishDesign,
  roundsOf,
  searchGlobally,
  searchRound,
  Template,
  type Candidate,
  type Optimiser,
} from '@portweave/networks/synthesis';
import { deriveSeed } from '@portweave/numerics';
import type { StepContext, TuneInput } from '../step.ts';
import { jobOf, present, type Job } from './job.ts';
import { planOf } from './plan.ts';
import type { Terminated } from './setting.ts';

/** Rounds between checkpoints. A checkpoint costs about as much as a round of a small circuit. */
const ROUNDS_PER_CHECKPOINT = 4;
/** With more variables than this, every round is long enough to keep. */
const FEW_VARIABLES = 8;

const templateFor = (job: Job, { technology }: Optimiser): Template =>
  new Template({ ...planOf(job.setting, job.isPerLane), technology });

/** Optimises a named topology, or written sections. */
export async function optimiseCircuit(job: Job, context: StepContext): Promise<NetworkDesign> {
  const { optimise, parts } = job.setting.network;
  const optimiser = job.optimiserWithin();
  const template = templateFor(job, optimiser);
  const rounds = roundsOf(template, optimise.effort);
  const stride = template.variables.length > FEW_VARIABLES || optimiser.task.room ? 1 : ROUNDS_PER_CHECKPOINT;
  const search = (first: number, from?: Candidate): Candidate => {
    const best = searchRound(optimiser, template, deriveSeed(job.seed, first), from);
    context.progress((first + 1) / (rounds + 1));
    return first + 1 < rounds && (first + 1) % stride !== 0 ? search(first + 1, best) : best;
  };
  let best = rounds <= stride ? search(0) : await context.remember('round 0', () => search(0));
  for (let round = stride; round < rounds; round += stride)
    best = await context.remember(`round ${round}`, () => search(round, best));
  const design = finishDesign(optimiser, template, best, {
    values: parts.values,
    seed: deriveSeed(job.seed, 'insist'),
  });
  return present(job, optimiser, design, true);
}

/**
 * How well an antenna does behind its network, in dB, with a penalty for each goal that is missed. Higher is better.
 * A search is judged by the topology that it would try first.
 */
export function coDesignScore(coDesign: NonNullable<TuneInput['coDesign']>, antenna: Terminated): number {
  const job = jobOf({ ...coDesign, antenna });
  const { network, ports, spacings } = job.setting;
  const canBridge = ports > 1 && (spacings !== undefined || network.line.type === 'ideal');
  const topology = network.topology === 'search' ? (canBridge ? 'hybrid' : 'transformer') : network.topology;
  const optimiser = job.optimiserWithin();
  const template = templateFor({ ...job, setting: { ...job.setting, network: { ...network, topology } } }, optimiser);
  return -searchGlobally(optimiser, template, job.seed, Math.min(1, network.optimise.effort)).cost;
}
