import { DEGREE, type AntennaSolution, type EvaluateSpec } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { environmentWeights, rayChannel, rayleighChannel, type Channel, type Environment } from '@portweave/mimo';
import { createRandom, dbToPower, deriveSeed, type Matrix } from '@portweave/numerics';
import { embedPatterns, gramMatrix } from '@portweave/patterns';
import type { Terminals } from './terminals.ts';

/** Bounds the memory of the pooled samples to about 1 GB. */
export const MOST_SAMPLES = 120_000_000;
export const MOST_RAYS = 4_000_000_000;

const isIsotropic = ({ environment }: EvaluateSpec): boolean => environment.type === 'uniform' && environment.xpr === 0;

function environmentOf({ environment }: EvaluateSpec): Environment {
  const xpr = dbToPower(environment.xpr);
  if (environment.type === 'uniform') return { type: 'uniform', xpr };
  return {
    type: environment.type,
    xpr,
    meanElevationRad: environment.mean * DEGREE,
    spreadRad: environment.spread * DEGREE,
  };
}

export function checkEvaluation(
  evaluate: EvaluateSpec,
  antenna: { readonly ports: number; readonly frequencies: number; readonly hasPatterns: boolean },
): void {
  const { realisations, rays } = evaluate;
  const needsPatterns = rays !== undefined ? 'rays' : isIsotropic(evaluate) ? undefined : 'environment';
  if (needsPatterns && !antenna.hasPatterns) {
    const message = `evaluate.${needsPatterns} needs the antenna's patterns, and it has none. Add antenna.patterns, or remove ${needsPatterns}.`;
    throw new InputError(message, { path: ['evaluate', needsPatterns] });
  }
  const most = Math.floor(Math.min(MOST_SAMPLES / (antenna.ports + 4), MOST_RAYS / (rays ?? 1)) / antenna.frequencies);
  if (realisations > most) {
    const message = `evaluate.realisations is ${realisations}, too many for ${antenna.ports} ports at ${antenna.frequencies} frequencies. Use at most ${most}, or fewer frequencies.`;
    throw new InputError(message, { path: ['evaluate', 'realisations'] });
  }
}

/** The covariance at the feeds and the channel, for each frequency. */
export function channelsOf(
  antenna: AntennaSolution,
  terminals: readonly Terminals[],
  evaluate: EvaluateSpec,
  seed: number,
): { covariance: Matrix; channel: Channel }[] {
  const { rays, realisations } = evaluate;
  const bare = rays !== undefined || !isIsotropic(evaluate) ? antenna.farField : undefined;
  const farField =
    bare &&
    embedPatterns(
      bare,
      terminals.map(({ transfer }) => transfer),
    );
  const weights = farField && environmentWeights(farField.grid, environmentOf(evaluate));
  return terminals.map(({ gram }, index) => {
    const covariance = farField ? gramMatrix(farField, index, weights) : gram;
    const random = createRandom(deriveSeed(seed, index));
    const options = { transmitters: evaluate.transmitters ?? gram.rows, realisations, random };
    const channel =
      farField && weights && rays !== undefined
        ? rayChannel(farField, index, { ...options, rays, weights })
        : rayleighChannel(covariance, options);
    return { covariance, channel };
  });
}
