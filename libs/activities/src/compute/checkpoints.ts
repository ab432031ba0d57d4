import { hashOf } from '@portweave/store/blob';
import type { Host } from './protocol.ts';

/** At most this much finished work is lost to a crash, and a quicker step writes no checkpoint at all. */
const WRITE_EVERY_MS = 2000;

export const checkpointPrefix = (stepKey: string): string => `${stepKey}/`;

/** The pieces of one step that are done already. */
export class Checkpoints {
  readonly #host: Pick<Host, 'load' | 'checkpoint'>;
  /** Also the key of a mark that says that the step has checkpoints, which saves looking for each. */
  readonly #prefix: string;
  readonly #unwritten = new Map<string, unknown>();
  #stored: boolean | undefined;
  #writtenAt = Date.now();

  constructor(host: Pick<Host, 'load' | 'checkpoint'>, stepKey: string) {
    this.#host = host;
    this.#prefix = checkpointPrefix(stepKey);
  }

  get anyStored(): boolean {
    return this.#stored === true;
  }

  async remember<Value>(name: string, work: () => Value | Promise<Value>): Promise<Value> {
    const key = this.#prefix + hashOf(name);
    if (this.#unwritten.has(key)) return structuredClone(this.#unwritten.get(key)) as Value;
    this.#stored ??= (await this.#host.load(this.#prefix)) !== undefined;
    const earlier = this.#stored ? await this.#host.load(key) : undefined;
    if (earlier !== undefined) return earlier as Value;
    const value = await work();
    // A copy, because the step may go on to change its own.
    this.#unwritten.set(key, structuredClone(value));
    if (Date.now() - this.#writtenAt >= WRITE_EVERY_MS) await this.#write();
    return value;
  }

  async #write(): Promise<void> {
    const checkpoints = [...this.#unwritten].map(([key, value]) => ({ key, value }));
    this.#unwritten.clear();
    this.#stored = true;
    this.#writtenAt = Date.now();
    await this.#host.checkpoint([{ key: this.#prefix, value: true }, ...checkpoints]);
  }
}
