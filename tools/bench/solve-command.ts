import type { SolverChecks } from '@portweave/campaign';
import type { NPort } from '@portweave/rf';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { readNPort } from '../reference-antennas.ts';
import { measure, medianCost, repeat, type ProcessCost } from './measure.ts';

export interface SolveCost extends ProcessCost {
  readonly nPort: NPort;
  readonly checks: SolverChecks;
}

/** Times `portweave solve` on a two-port, from its start to its exit, with S-parameters and patterns written. */
export async function timeSolve(scratch: string, campaign: object, threads: number, runs = 1): Promise<SolveCost> {
  const [file, out] = [join(scratch, 'antenna.json'), join(scratch, 'solved')];
  writeFileSync(file, JSON.stringify(campaign));
  const args = ['dist/cli.js', 'solve', file, '--out', out, '--json'];
  const env = { PORTWEAVE_THREADS: String(threads) };
  const median = medianCost(await repeat(runs, () => measure(process.execPath, args, { env })));
  const { points } = JSON.parse(median.stdout) as { points: { checks: SolverChecks }[] };
  return { ...median, nPort: readNPort(join(out, 'antenna.s2p')), checks: points[0].checks };
}
