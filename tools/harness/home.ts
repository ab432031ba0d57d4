import type { CampaignResult } from '@portweave/campaign';
import { endProcess, identify, isAlive, recordedServer, type ProcessId } from '@portweave/runtime';
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command, type Outcome } from './command.ts';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
export const CLI = join(ROOT, 'dist/cli.js');

export type Env = Readonly<Record<string, string | undefined>>;
export type ServiceName = 'postgres' | 'temporal';

const SERVICES: readonly ServiceName[] = ['postgres', 'temporal'];
/** The developer's own services and token stay out; where Temporal's program lies is all that carries over. */
const OWN_SETTING = /^(TEMPORAL_|PORTWEAVE_(?!CACHE|TEMPORAL_BINARY|TEMPORAL_SOURCES))/;

function childrenOf({ pid }: ProcessId): ProcessId[] {
  const { stdout } = spawnSync('pgrep', ['-P', String(pid)], { encoding: 'utf8' });
  return (stdout.match(/\d+/g) ?? []).flatMap((child) => identify(Number(child)) ?? []);
}

const unremoved = new Set<Home>();

/** For tools: services outlive the terminal that started them, so Ctrl-C alone would leave them running. */
export function removeHomesOnSignal(): void {
  const leave = (): void => void Promise.all([...unremoved].map((home) => home.remove())).then(() => process.exit(1));
  process.once('SIGINT', leave).once('SIGTERM', leave);
}

/** A scratch folder of mode 700 with a new PORTWEAVE_HOME in it, and the built command line to use on it. */
export class Home {
  /** The commands' working folder. */
  readonly folder: string;
  /** PORTWEAVE_HOME. */
  readonly path: string;
  /** The whole environment of its commands; `openControl({ env })` takes it too. */
  readonly env: Env;
  readonly #commands: Command[] = [];
  isRemoved = false;

  constructor(env: Env = {}, parent = tmpdir()) {
    this.folder = mkdtempSync(join(parent, 'portweave-'));
    unremoved.add(this);
    this.path = env.PORTWEAVE_HOME ?? join(this.folder, 'home');
    const inherited = Object.fromEntries(Object.entries(process.env).filter(([name]) => !OWN_SETTING.test(name)));
    this.env = {
      PORTWEAVE_TEMPORAL_SOURCES: 'conda-forge,pypi',
      ...inherited,
      NO_COLOR: '1',
      ...env,
      PORTWEAVE_HOME: this.path,
    };
  }

  /** Into the working folder. Returns the file's path. */
  write(name: string, content: string | Uint8Array): string {
    const path = join(this.folder, name);
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content);
    return path;
  }

  /** `portweave ARGS`, left running. */
  start(args: readonly string[], env: Env = {}): Command {
    const command = new Command(process.execPath, [CLI, ...args], { cwd: this.folder, env: { ...this.env, ...env } });
    this.#commands.push(command);
    return command;
  }

  /** `portweave ARGS`, to its end. */
  run(args: readonly string[], env: Env = {}): Promise<Outcome> {
    return this.start(args, env).ended;
  }

  /** What `portweave ARGS --json` prints. It must succeed. */
  async json<Value = CampaignResult>(args: readonly string[], env: Env = {}): Promise<Value> {
    const { status, stdout, stderr } = await this.run([...args, '--json'], env);
    if (status !== 0) throw new Error(`portweave ${args.join(' ')} ended with status ${String(status)}:\n${stderr}`);
    return JSON.parse(stdout) as Value;
  }

  /** Nothing if it is not running. */
  service(name: ServiceName): (ProcessId & { readonly ports: readonly number[] }) | undefined {
    const server = recordedServer(this.path, name);
    return server && isAlive(server) ? server : undefined;
  }

  runningServices(): ServiceName[] {
    return SERVICES.filter((name) => this.service(name));
  }

  /** SIGKILL for the service and all its processes. */
  async killService(name: ServiceName): Promise<void> {
    const server = this.service(name);
    if (server) await Promise.all([server, ...childrenOf(server)].map((each) => endProcess(each, 'SIGKILL')));
  }

  /** SIGKILL for every command and service, as in a power cut. */
  async killAll(): Promise<void> {
    await Promise.all(this.#commands.map((command) => command.stop('SIGKILL')));
    await Promise.all(SERVICES.map((name) => this.killService(name)));
  }

  /** Ends whatever still runs, and removes the folder. */
  async remove(): Promise<void> {
    this.isRemoved = true;
    await Promise.all(this.#commands.map((command) => command.stop('SIGKILL')));
    const postgres = this.service('postgres');
    // Its quickest orderly stop, which frees its shared memory.
    if (postgres) await endProcess(postgres, 'SIGQUIT');
    await this.killService('temporal');
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
    unremoved.delete(this);
  }
}
