import type { AntennaLimits, Band, DesignedNetworkSpec, NetworkDesign } from '@portweave/campaign';
import { efficiencyLimit } from '@portweave/networks';
import { analyseYield } from '@portweave/networks/synthesis';
import { deriveSeed } from '@portweave/numerics';
import type { FinishInput, OptimiseInput, Step } from '../step.ts';
import { circuitOf } from './circuit.ts';
import { inSiUnits, jobOf, toleranceOf } from './job.ts';
import { optimiseCircuit } from './optimise.ts';
import { SIZE_TIERS } from './search-space.ts';
import { chooseFront, searchTier } from './search.ts';
import { loadOf, taskBands, type Terminated } from './setting.ts';

export { circuitOf } from './circuit.ts';
export { coDesignScore } from './optimise.ts';
export { checkNetwork } from './plan.ts';

export const networkParts = ({ topology }: DesignedNetworkSpec): number =>
  topology === 'search' ? SIZE_TIERS.length : 1;

export const optimiseDesignedNetwork: Step<OptimiseInput, NetworkDesign[]> = async (input, context) => {
  const job = jobOf(input);
  if (job.setting.network.topology === 'search') return searchTier(job, input.part, context);
  return [await optimiseCircuit(job, context)];
};

/** Picks a search's front from its parts, and adds the yield analysis. */
export const chooseDesigns: Step<FinishInput, NetworkDesign[]> = async (input, context) => {
  const job = jobOf(input);
  const chosen = job.setting.network.topology === 'search' ? chooseFront(job, input) : input.candidates;
  const asked = toleranceOf(job.setting);
  if (!asked) return [...chosen];
  const analysed: NetworkDesign[] = [];
  for (const design of chosen) {
    context.progress(analysed.length / chosen.length);
    const tolerance = await context.remember(`yield of ${design.name}`, () =>
      analyseYield(
        circuitOf({ ...input, design }),
        job.judged,
        inSiUnits(asked),
        asked.samples,
        deriveSeed(job.seed, 'yield'),
      ),
    );
    analysed.push({ ...design, details: { ...design.details, tolerance } });
  }
  return analysed;
};

export const antennaLimits = (antenna: Terminated, bands: readonly Band[]): AntennaLimits =>
  efficiencyLimit(loadOf(antenna), taskBands(bands));
