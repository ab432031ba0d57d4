import { spawn, type ChildProcess, type SpawnOptions } from 'node:child_process';
import { until } from './until.ts';

export interface Outcome {
  /** Null when a signal ended it. */
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

export type LogLine = Readonly<Record<string, unknown>> & { readonly msg: string };

/** A process that is running, with all that it has printed so far. */
export class Command {
  stdout = '';
  stderr = '';
  readonly ended: Promise<Outcome>;
  readonly #child: ChildProcess;
  #closed = false;

  constructor(program: string, args: readonly string[], options: SpawnOptions) {
    this.#child = spawn(program, args, { ...options, stdio: ['ignore', 'pipe', 'pipe'] });
    this.#child.stdout?.setEncoding('utf8').on('data', (text: string) => (this.stdout += text));
    this.#child.stderr?.setEncoding('utf8').on('data', (text: string) => (this.stderr += text));
    this.ended = new Promise((resolve, reject) => {
      this.#child.on('error', reject).on('close', (status) => {
        this.#closed = true;
        resolve({ status, stdout: this.stdout, stderr: this.stderr });
      });
    });
  }

  get pid(): number {
    return this.#child.pid ?? NaN;
  }

  get isRunning(): boolean {
    return !this.#closed;
  }

  /** Its structured log lines with this message. */
  logged(message: string): LogLine[] {
    const lines = this.stderr.split('\n').slice(0, -1);
    const parsed = lines.filter((line) => line.startsWith('{"level"')).map((line) => JSON.parse(line) as LogLine);
    return parsed.filter(({ msg }) => msg === message);
  }

  /** Waits for a condition, and fails with the output if the command ends first. */
  until<Value>(what: string, find: () => Value | Promise<Value>): Promise<NonNullable<Exclude<Value, false>>> {
    return until(what, async () => {
      const closed = this.#closed;
      const found = await find();
      if (!found && closed) throw new Error(`The command ended before ${what}:\n${this.stderr}`);
      return found;
    });
  }

  /** On either stream. */
  printed(pattern: RegExp): Promise<RegExpExecArray> {
    return this.until(`it printed ${String(pattern)}`, () => pattern.exec(this.stdout + this.stderr));
  }

  signal(signal: NodeJS.Signals): void {
    this.#child.kill(signal);
  }

  stop(signal: NodeJS.Signals = 'SIGINT'): Promise<Outcome> {
    this.signal(signal);
    return this.ended;
  }
}
