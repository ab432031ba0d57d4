import { cAbs2, entry, powerToDb, times, type Matrix } from '@portweave/numerics';
import type { NPort } from '@portweave/rf';

/** What tuning needs of a solve. */
export interface Response {
  readonly nPort: NPort;
  /** At each frequency: total efficiencies on the diagonal, correlation off it. */
  readonly gram: readonly Matrix[];
}

const FLOOR = 1e-9;

/** The least return loss of any port at any frequency. */
export function worstReturnLossDb({ nPort }: Response): number {
  const reflected = nPort.s.flatMap((s) => times(s.rows, (port) => cAbs2(entry(s, port, port))));
  return -powerToDb(Math.max(FLOOR, ...reflected));
}

/** The least total efficiency of any port at any frequency. */
export function worstEfficiencyDb({ gram }: Response): number {
  const radiated = gram.flatMap((each) => times(each.rows, (port) => entry(each, port, port).re));
  return powerToDb(Math.max(FLOOR, Math.min(...radiated)));
}
