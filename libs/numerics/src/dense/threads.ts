import { Worker } from 'node:worker_threads';

/** A compiled AssemblyScript module, as the build embeds it. */
export interface Kernels {
  readonly name: string;
  readonly base64: string;
}

type Kernel = (task: number, scratch: number, ...args: readonly number[]) => void;

interface Job {
  readonly module: WebAssembly.Module;
  readonly moduleName: string;
  readonly kernel: string;
  readonly tasks: number;
  readonly args: readonly number[];
  /** The next task to hand out, the tasks finished, and whether one failed. */
  readonly counters: Int32Array;
}

/** A helper thread's whole program. It is text so that it needs no file beside a bundle. */
const HELPER_SOURCE = `
const { parentPort, workerData: { memory, scratch } } = require('node:worker_threads');
const instances = new Map();
parentPort.on('message', ({ module, moduleName, kernel, tasks, args, counters }) => {
  if (!instances.has(moduleName)) instances.set(moduleName, new WebAssembly.Instance(module, { env: { memory } }));
  for (let task; (task = Atomics.add(counters, 0, 1)) < tasks; ) {
    try {
      instances.get(moduleName).exports[kernel](task, scratch, ...args);
    } catch {
      Atomics.store(counters, 2, 1);
    }
    if (Atomics.add(counters, 1, 1) === tasks - 1) Atomics.notify(counters, 1);
  }
});`;

const compiled = new Map<string, WebAssembly.Module>();

function compile({ name, base64 }: Kernels): WebAssembly.Module {
  const module = compiled.get(name) ?? new WebAssembly.Module(Buffer.from(base64, 'base64'));
  compiled.set(name, module);
  return module;
}

/** Runs kernels on one memory. The calling thread works too, so a job never waits for a helper to start. */
export class KernelThreads {
  readonly #memory: WebAssembly.Memory;
  readonly #scratchOf: (thread: number) => number;
  readonly #instances = new Map<string, WebAssembly.Instance>();
  readonly #helpers: Worker[] = [];

  constructor(memory: WebAssembly.Memory, scratchOf: (thread: number) => number) {
    this.#memory = memory;
    this.#scratchOf = scratchOf;
  }

  run(threads: number, kernels: Kernels, name: string, tasks: number, args: readonly number[]): void {
    const kernel = this.#kernel(kernels, name);
    const scratch = this.#scratchOf(0);
    if (threads === 1 || tasks <= 1) {
      for (let task = 0; task < tasks; task++) kernel(task, scratch, ...args);
      return;
    }
    const counters = new Int32Array(new SharedArrayBuffer(12));
    const job: Job = { module: compile(kernels), moduleName: kernels.name, kernel: name, tasks, args, counters };
    for (let index = 0; index < Math.min(threads, tasks) - 1; index++) this.#helper(index).postMessage(job);
    let cause: unknown;
    for (let task; (task = Atomics.add(counters, 0, 1)) < tasks; Atomics.add(counters, 1, 1)) {
      try {
        kernel(task, scratch, ...args);
      } catch (error) {
        // Helpers may still be writing, so the memory cannot be given back yet.
        cause = error;
        Atomics.store(counters, 2, 1);
      }
    }
    for (let done; (done = Atomics.load(counters, 1)) < tasks;) Atomics.wait(counters, 1, done);
    if (counters[2] !== 0) throw new Error(`The kernel ${name} failed.`, { cause });
  }

  stop(): void {
    for (const helper of this.#helpers.splice(0)) void helper.terminate();
  }

  #kernel(kernels: Kernels, name: string): Kernel {
    const instance =
      this.#instances.get(kernels.name) ??
      new WebAssembly.Instance(compile(kernels), { env: { memory: this.#memory } });
    this.#instances.set(kernels.name, instance);
    if (!(name in instance.exports)) throw new RangeError(`The ${kernels.name} kernels have no ${name}.`);
    return instance.exports[name] as Kernel;
  }

  #helper(index: number): Worker {
    if (index === this.#helpers.length) {
      const workerData = { memory: this.#memory, scratch: this.#scratchOf(index + 1) };
      const helper = new Worker(HELPER_SOURCE, { eval: true, workerData, execArgv: [], env: {} });
      helper.on('error', (error) => process.emitWarning(`A solver thread could not run: ${error.message}`));
      helper.unref();
      this.#helpers.push(helper);
    }
    return this.#helpers[index];
  }
}
