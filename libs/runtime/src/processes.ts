import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { uptime } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';

/** A pid alone may pass to another program, so it is kept with the time its process began. */
export interface ProcessId {
  readonly pid: number;
  readonly began: string;
}

const START_TIME_FIELD = 19;

function beganOnLinux(pid: number): string | undefined {
  const stat = readFileSync(`/proc/${pid}/stat`, 'utf8');
  const fields = stat.slice(stat.lastIndexOf(')') + 2).split(' ');
  const boot = readFileSync('/proc/sys/kernel/random/boot_id', 'utf8').slice(0, 8);
  // A killed process stays a zombie for good in a container whose first process reaps nothing.
  return fields[0] === 'Z' ? undefined : `${boot}.${fields[START_TIME_FIELD]}`;
}

function beganElsewhere(pid: number): string | undefined {
  process.kill(pid, 0);
  // Windows has no quick way to ask, so the hour of the last boot stands in.
  if (process.platform === 'win32') return String(Math.round((Date.now() / 1000 - uptime()) / 3600));
  const env = { PATH: process.env.PATH, LC_ALL: 'C', TZ: 'UTC' };
  return spawnSync('ps', ['-o', 'lstart=', '-p', String(pid)], { encoding: 'utf8', env }).stdout.replace(/\W/g, '');
}

/** Nothing if no such process runs. */
export function identify(pid: number): ProcessId | undefined {
  try {
    const began = process.platform === 'linux' ? beganOnLinux(pid) : beganElsewhere(pid);
    return began ? { pid, began } : undefined;
  } catch {
    return undefined;
  }
}

export const isAlive = ({ pid, began }: ProcessId): boolean => identify(pid)?.began === began;

async function signalAndWait(target: ProcessId, signal: NodeJS.Signals, seconds: number): Promise<void> {
  try {
    if (isAlive(target)) process.kill(target.pid, signal);
  } catch (error) {
    if (isAlive(target)) throw error;
  }
  const deadline = Date.now() + seconds * 1000;
  while (isAlive(target) && Date.now() < deadline) await sleep(10);
}

/** Asks with the signal, and kills what has not ended in time. */
export async function endProcess(target: ProcessId, signal: NodeJS.Signals): Promise<void> {
  await signalAndWait(target, signal, 30);
  await signalAndWait(target, 'SIGKILL', 5);
}
