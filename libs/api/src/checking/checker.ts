import { builtFile } from '@portweave/control/built-file';
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Findings, Question } from './examine.ts';

/**
 * Checks campaigns in a thread of their own, one at a time. A check meshes an antenna and reads data files, which on
 * the main thread would hold up every other request and the worker's heartbeats.
 */
export class Checker {
  #thread?: Worker;
  #queue: Promise<unknown> = Promise.resolve();

  check(question: Question): Promise<Findings> {
    const findings = this.#queue.then(() => this.#ask(question));
    this.#queue = findings.catch(() => undefined);
    return findings;
  }

  async #ask(question: Question): Promise<Findings> {
    const thread = (this.#thread ??= new Worker(builtFile('check-thread.js'), { execArgv: [] }));
    try {
      thread.postMessage(question);
      return ((await once(thread, 'message')) as [Findings])[0];
    } catch (error) {
      // An error ends its thread, so the next check starts another.
      this.#thread = undefined;
      throw error;
    } finally {
      thread.unref();
    }
  }
}
