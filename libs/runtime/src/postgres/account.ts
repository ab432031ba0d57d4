import { spawnSync } from 'node:child_process';
import { statSync } from 'node:fs';
import { dirname } from 'node:path';

export interface Account {
  readonly uid: number;
  readonly gid: number;
}

function lookUp(user: string): Account | undefined {
  const { stdout } = spawnSync('id', [user], { encoding: 'utf8', env: { PATH: '/usr/bin:/bin', LC_ALL: 'C' } });
  const found = /uid=(\d+).*?gid=(\d+)/.exec(stdout);
  return found ? { uid: Number(found[1]), gid: Number(found[2]) } : undefined;
}

/** PostgreSQL refuses to run as root, so root borrows an account: the data's owner if it has one. */
export function borrowedAccount(folder: string): Account | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const { uid, gid } = statSync(folder);
  const account = uid === 0 ? (lookUp('postgres') ?? lookUp('nobody')) : { uid, gid };
  if (account) return account;
  throw new Error('PostgreSQL cannot run as root, and this system has no user "postgres" or "nobody". Add either.');
}

/** Whether every user may pass through this folder and all its parents. */
export function isOpenToAll(folder: string): boolean {
  const parent = dirname(folder);
  return (statSync(folder).mode & 0o001) !== 0 && (parent === folder || isOpenToAll(parent));
}
