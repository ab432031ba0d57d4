import { spawn } from 'node:child_process';
import { readFileSync, readdirSync } from 'node:fs';

export interface ProcessCost {
  readonly seconds: number;
  /** Of the process and its descendants together; 0 where there is no /proc. */
  readonly peakMemoryMb: number;
  readonly stdout: string;
}

const SAMPLE_MS = 200;

/** Proportional set size, so that pages shared between PostgreSQL's processes count once. */
export function treeMemoryMb(pid: number): number {
  try {
    const kilobytes = Number(/^Pss:\s+(\d+)/m.exec(readFileSync(`/proc/${pid}/smaps_rollup`, 'utf8'))?.[1] ?? 0);
    return readdirSync(`/proc/${pid}/task`)
      .flatMap((task) => readFileSync(`/proc/${pid}/task/${task}/children`, 'utf8').split(' ').filter(Boolean))
      .reduce((total, child) => total + treeMemoryMb(Number(child)), kilobytes / 1024);
  } catch {
    return 0;
  }
}

/** Runs a program to its end, and rejects when it fails. */
export function measure(
  command: string,
  args: readonly string[],
  { cwd, env }: { cwd?: string; env?: NodeJS.ProcessEnv } = {},
): Promise<ProcessCost> {
  return new Promise((resolve, reject) => {
    const started = performance.now();
    const child = spawn(command, args, { cwd, env: { ...process.env, ...env }, stdio: ['ignore', 'pipe', 'pipe'] });
    let [stdout, stderr, peakMemoryMb] = ['', '', 0];
    child.stdout.setEncoding('utf8').on('data', (text: string) => (stdout += text));
    child.stderr.setEncoding('utf8').on('data', (text: string) => (stderr += text));
    const sampler = setInterval(() => (peakMemoryMb = Math.max(peakMemoryMb, treeMemoryMb(child.pid ?? 0))), SAMPLE_MS);
    child.on('error', reject).on('close', (status) => {
      clearInterval(sampler);
      if (status === 0) resolve({ seconds: (performance.now() - started) / 1000, peakMemoryMb, stdout });
      else reject(new Error(`${command} ended with status ${String(status)}:\n${stderr.slice(-2000)}`));
    });
  });
}

const secondsOf = ({ seconds }: ProcessCost): number => seconds;

export const medianCost = <T extends ProcessCost>(costs: readonly T[], figure: (cost: T) => number = secondsOf): T =>
  [...costs].sort((a, b) => figure(a) - figure(b))[Math.floor(costs.length / 2)];

/** Runs one after the other. */
export async function repeat<T>(count: number, run: () => Promise<T>): Promise<T[]> {
  const results: T[] = [];
  while (results.length < count) results.push(await run());
  return results;
}

export const showSeconds = (seconds: number): string => `${Number(seconds.toPrecision(3))} s`;

/** The `peer` column of a row. */
export const showPeer = (name: string, theirSeconds: number, ourSeconds: number): string =>
  `${name} ${showSeconds(theirSeconds)} (${Number((theirSeconds / ourSeconds).toPrecision(3))} times ours)`;
