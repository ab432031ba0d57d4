import type { Command } from '../harness/command.ts';
import type { Home } from '../harness/home.ts';
import { until } from '../harness/until.ts';

/** A command that is started again whenever it ends, as a service manager would. */
export class Supervised {
  /** The output of each start that had got to work, and then ended with nobody asking. */
  readonly crashes: string[] = [];
  command: Command;
  readonly #machine: Home;
  readonly #args: readonly string[];
  #asked = false;

  constructor(machine: Home, args: readonly string[]) {
    this.#machine = machine;
    this.#args = args;
    this.command = this.#supervise();
  }

  get isWorking(): boolean {
    return !this.#asked && this.command.isRunning && this.command.logged('worker started').length > 0;
  }

  async untilWorking(): Promise<void> {
    await until('a worker has started', () => this.isWorking);
  }

  async end(signal: NodeJS.Signals): Promise<void> {
    this.#asked = true;
    await this.command.stop(signal);
  }

  #supervise(): Command {
    const command = this.#machine.start(this.#args);
    this.#asked = false;
    void command.ended.then(({ stderr }) => {
      if (!this.#asked && command.logged('worker started').length > 0) this.crashes.push(stderr.slice(-2000));
      if (!this.#machine.isRemoved) this.command = this.#supervise();
    });
    return command;
  }
}
