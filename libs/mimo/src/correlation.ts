import { cAbs, clamp, entry, hermitianEigen, sum, times, type Matrix } from '@portweave/numerics';
import { acceptedPower } from '@portweave/rf';

/** Keeps ratios and logarithms finite for a port that radiates nothing. */
const LEAST_POWER = 1e-30;

export const portPowers = (gram: Matrix): number[] =>
  times(gram.rows, (port) => Math.max(entry(gram, port, port).re, LEAST_POWER));

/** The largest value over all pairs of ports; 0 for a single port. */
export function worstPair(ports: number, figure: (i: number, j: number) => number): number {
  let worst = 0;
  for (let i = 0; i < ports; i++) for (let j = 0; j < ports; j++) if (i !== j) worst = Math.max(worst, figure(i, j));
  return worst;
}

/** |Rᵢⱼ|² / (Rᵢᵢ Rⱼⱼ) of the worst pair of ports. */
export function envelopeCorrelation(gram: Matrix): number {
  const power = portPowers(gram);
  return Math.min(
    1,
    worstPair(gram.rows, (i, j) => cAbs(entry(gram, i, j)) ** 2 / (power[i] * power[j])),
  );
}

/** Exact only for a lossless antenna in a uniform environment. */
export const envelopeCorrelationFromS = (s: Matrix): number => envelopeCorrelation(acceptedPower(s));

/**
 * The least and the greatest ECC that S and the total efficiencies allow, whatever the correlation of the losses
 * (Hallbjörner 2005).
 */
export function envelopeCorrelationBounds(s: Matrix, totalEfficiencies: readonly number[]): [number, number] {
  const accepted = acceptedPower(s);
  const lost = portPowers(accepted).map((power, port) => Math.max(0, power - totalEfficiencies[port]));
  const bound = (sign: number): number =>
    worstPair(s.rows, (i, j) => {
      const overlap = cAbs(entry(accepted, i, j)) + sign * Math.sqrt(lost[i] * lost[j]);
      return clamp(overlap / Math.sqrt(totalEfficiencies[i] * totalEfficiencies[j]), 0, 1) ** 2;
    });
  return [bound(-1), bound(1)];
}

/** −log₂ det R: what inefficiency and correlation cost at high SNR, bit/s/Hz. */
export const capacityLoss = (covariance: Matrix): number =>
  -sum(hermitianEigen(covariance).values.map((value) => Math.log2(Math.max(value, LEAST_POWER))));

/** (det R)^(1/N): the SNR that ideal antennas need for the same capacity, as a share of ours, at high SNR. */
export const multiplexingEfficiency = (covariance: Matrix): number =>
  2 ** (-capacityLoss(covariance) / covariance.rows);
