import { dbToPower, powerToDb, sum, times } from '@portweave/numerics';
import { Capacities, sumOfLogs } from './capacity.ts';
import type { Channel } from './channel.ts';
import { estimateMean, estimateQuantile, quantiles, type Estimate } from './estimates.ts';
import { streamGains } from './stream-gains.ts';

export interface FigureOptions {
  readonly snrDb: number;
  /** The probability that the capacity lies below the outage capacity. */
  readonly outage: number;
}

/** Over the pooled draws of all frequencies. Capacities are bit/s/Hz; diversity gains hold at 1 %. */
export interface ChannelFigures {
  readonly capacity: Estimate;
  readonly equalPowerCapacity: Estimate;
  /** With equal power, since a transmitter in outage does not know the channel. */
  readonly outageCapacity: Estimate;
  /** Maximal-ratio combining against one ideal antenna. */
  readonly diversityGainDb: Estimate;
  /** Maximal-ratio combining against the best branch. */
  readonly apparentDiversityGainDb: Estimate;
  /** Selection combining against one ideal antenna. */
  readonly selectionDiversityGainDb: Estimate;
  readonly capacityCurve: { snrDb: number[]; waterFilling: number[]; equalPower: number[] };
  readonly diversityCurves: { probability: number[]; branchesDb: number[][]; mrcDb: number[]; selectionDb: number[] };
}

const DIVERSITY_LEVEL = 0.01;
const IDEAL_BRANCH_DB = powerToDb(-Math.log(1 - DIVERSITY_LEVEL));
const CURVE_SNRS_DB = [-10, -5, 0, 5, 10, 15, 20, 25, 30];
const CURVE_SNRS = CURVE_SNRS_DB.map(dbToPower);
/** Draws at a time: few enough to stay in the cache. */
const BLOCK = 1000;
const CURVE_PROBABILITIES = [0.001, 0.002, 0.005, 0.01, 0.02, 0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9, 0.99];

interface Draws {
  readonly branches: Float64Array[];
  readonly mrc: Float64Array;
  readonly selection: Float64Array;
  readonly waterFilling: Float64Array;
  readonly equalPower: Float64Array;
  /** The sums of the capacities at each of the curves' SNRs. */
  readonly waterFillingSums: number[];
  readonly equalPowerSums: number[];
}

/** Fills in the branches' powers from `start`, and returns the streams' gains. */
function drawBlock(
  { branches, mrc, selection }: Draws,
  start: number,
  count: number,
  channel: Channel,
): Float64Array[] {
  const { ports, transmitters } = channel;
  const h = new Float64Array(2 * ports * transmitters);
  const gains = new Float64Array(ports);
  const streams = times(ports, () => new Float64Array(count));
  for (let sample = start; sample < start + count; sample++) {
    channel.draw(h);
    let total = 0;
    let best = 0;
    for (let port = 0, at = 0; port < ports; port++, at += 2 * transmitters) {
      const power = h[at] * h[at] + h[at + 1] * h[at + 1];
      branches[port][sample] = power;
      total += power;
      best = Math.max(best, power);
    }
    mrc[sample] = total;
    selection[sample] = best;
    streamGains(h, gains);
    for (let port = 0; port < ports; port++) streams[port][sample - start] = gains[port];
  }
  return streams;
}

function storeLogs(target: Float64Array, start: number, products: Float64Array): void {
  for (let at = 0; at < products.length; at++) target[start + at] = Math.LOG2E * Math.log(products[at]);
}

function drawInto(draws: Draws, first: number, channel: Channel, snr: number): void {
  const { transmitters, realisations } = channel;
  for (let start = first, end = first + realisations; start < end; start += BLOCK) {
    const capacities = new Capacities(drawBlock(draws, start, Math.min(BLOCK, end - start), channel));
    storeLogs(draws.waterFilling, start, capacities.waterFilling(snr));
    storeLogs(draws.equalPower, start, capacities.equalPower(snr / transmitters));
    CURVE_SNRS.forEach((each, at) => {
      draws.waterFillingSums[at] += sumOfLogs(capacities.waterFilling(each));
      draws.equalPowerSums[at] += sumOfLogs(capacities.equalPower(each / transmitters));
    });
  }
}

function drawAll(channels: readonly Channel[], snr: number): Draws {
  const series = (): Float64Array => new Float64Array(sum(channels.map((channel) => channel.realisations)));
  const draws: Draws = {
    branches: times(channels[0].ports, series),
    mrc: series(),
    selection: series(),
    waterFilling: series(),
    equalPower: series(),
    waterFillingSums: CURVE_SNRS.map(() => 0),
    equalPowerSums: CURVE_SNRS.map(() => 0),
  };
  let start = 0;
  for (const channel of channels) {
    drawInto(draws, start, channel, snr);
    start += channel.realisations;
  }
  return draws;
}

/** Capacity and diversity from one channel for each frequency. */
export function channelFigures(channels: readonly Channel[], { snrDb, outage }: FigureOptions): ChannelFigures {
  const draws = drawAll(channels, dbToPower(snrDb));
  const count = draws.mrc.length;
  const groups = channels.map((channel) => channel.realisations);
  const gainOf = (powers: Float64Array): Estimate =>
    estimateQuantile(powers, DIVERSITY_LEVEL, (power) => powerToDb(power) - IDEAL_BRANCH_DB);
  const probability = CURVE_PROBABILITIES.filter((level) => level * count >= 1);
  const curveOf = (powers: Float64Array): number[] => quantiles(powers, probability).map(powerToDb);
  const mrc = gainOf(draws.mrc);
  const best = draws.branches.map(gainOf).reduce((a, b) => (b.value > a.value ? b : a));
  return {
    capacity: estimateMean(draws.waterFilling, groups),
    equalPowerCapacity: estimateMean(draws.equalPower, groups),
    outageCapacity: estimateQuantile(draws.equalPower, outage),
    diversityGainDb: mrc,
    apparentDiversityGainDb: {
      value: mrc.value - best.value,
      standardError: Math.hypot(mrc.standardError, best.standardError),
    },
    selectionDiversityGainDb: gainOf(draws.selection),
    capacityCurve: {
      snrDb: CURVE_SNRS_DB,
      waterFilling: draws.waterFillingSums.map((total) => total / count),
      equalPower: draws.equalPowerSums.map((total) => total / count),
    },
    diversityCurves: {
      probability,
      branchesDb: draws.branches.map(curveOf),
      mrcDb: curveOf(draws.mrc),
      selectionDb: curveOf(draws.selection),
    },
  };
}
