import { clamp } from '../arrays.ts';
import { KERNEL_LIBRARIES, MAX_PAGES, PAGE_BYTES } from './layout.ts';
import { clear } from './stretches.ts';
import { KernelThreads, type Kernels } from './threads.ts';

type View = Float64Array | Float32Array | Int32Array;

/** Memory that WebAssembly kernels and their threads share. Arrays start as zeros, on a 64-byte boundary. */
export interface Workspace {
  f64(length: number): Float64Array;
  /**
   * For an array that will be added to throughout. Its zeros are written even on new pages: one that is read before
   * it is written faults twice, and stops every thread each time.
   */
  sums(length: number): Float64Array;
  f32(length: number): Float32Array;
  i32(length: number): Int32Array;
  /** Frees, on return, every array made inside. */
  scope<T>(work: () => T): T;
  /**
   * Calls `name(task, scratch, ...args)` once for each task, in order of starting, and returns when all are done.
   * Arrays arrive as addresses; `scratch` is the address of 2 MB that only this thread uses.
   */
  run(kernels: Kernels, name: string, tasks: number, ...args: readonly (number | View)[]): void;
}

export class WorkspaceFullError extends RangeError {
  override readonly name = 'WorkspaceFullError';
}

const MAX_THREADS = 32;
const SCRATCH_BYTES = 2 ** 21;
const ALIGNMENT = 64;
/** WebAssembly memory never shrinks, so an idle arena is dropped whole. */
const IDLE_MS = 5000;

const scratchOf = (thread: number): number => KERNEL_LIBRARIES.length * PAGE_BYTES + thread * SCRATCH_BYTES;
const FIRST_BYTE = scratchOf(MAX_THREADS);

/** The most that the arrays alive at one time can take. */
export const WORKSPACE_BYTES = (MAX_PAGES - 1) * PAGE_BYTES - FIRST_BYTE;

class Arena implements Workspace {
  threads = 1;
  readonly #memory = new WebAssembly.Memory({ initial: FIRST_BYTE / PAGE_BYTES, maximum: MAX_PAGES, shared: true });
  readonly #pool = new KernelThreads(this.#memory, scratchOf);
  #top = FIRST_BYTE;
  /** Memory above this has never been handed out, so it is still zero. */
  #highWater = FIRST_BYTE;

  f64(length: number): Float64Array {
    const start = this.#allocate(8 * length);
    return new Float64Array(this.#memory.buffer, start, length);
  }

  sums(length: number): Float64Array {
    const start = this.#allocate(8 * length, Infinity);
    return new Float64Array(this.#memory.buffer, start, length);
  }

  f32(length: number): Float32Array {
    const start = this.#allocate(4 * length);
    return new Float32Array(this.#memory.buffer, start, length);
  }

  i32(length: number): Int32Array {
    const start = this.#allocate(4 * length);
    return new Int32Array(this.#memory.buffer, start, length);
  }

  scope<T>(work: () => T): T {
    const top = this.#top;
    try {
      return work();
    } finally {
      this.#top = top;
    }
  }

  run(kernels: Kernels, name: string, tasks: number, ...args: readonly (number | View)[]): void {
    const values = args.map((arg) => {
      if (typeof arg === 'number') return arg;
      if (arg.buffer instanceof SharedArrayBuffer) return arg.byteOffset;
      throw new TypeError(`The kernel ${name} was given an array from outside the workspace.`);
    });
    this.#pool.run(this.threads, kernels, name, tasks, values);
  }

  close(): void {
    this.#pool.stop();
  }

  #allocate(bytes: number, clearBelow = this.#highWater): number {
    const start = this.#top;
    const end = start + Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    if (end - FIRST_BYTE > WORKSPACE_BYTES)
      throw new WorkspaceFullError(
        `The matrices need ${((end - FIRST_BYTE) / 1e9).toFixed(1)} GB or more, and the limit is ${(WORKSPACE_BYTES / 1e9).toFixed(1)} GB.`,
      );
    const missing = end - this.#memory.buffer.byteLength;
    if (missing > 0) this.#memory.grow(Math.ceil(missing / PAGE_BYTES));
    clear(this, new Float64Array(this.#memory.buffer, start, (Math.min(end, clearBelow) - start) / 8));
    this.#top = end;
    this.#highWater = Math.max(this.#highWater, end);
    return start;
  }
}

let arena: Arena | undefined;
let idleTimer: NodeJS.Timeout | undefined;

function dropArena(): void {
  arena?.close();
  arena = undefined;
}

/** Lends the workspace to synchronous work. Its arrays are freed on return, so the result must not refer to them. */
export function withWorkspace<T>(threads: number, work: (space: Workspace) => T): T {
  const space = (arena ??= new Arena());
  const outerThreads = space.threads;
  space.threads = clamp(Math.floor(threads) || 1, 1, MAX_THREADS);
  try {
    return space.scope(() => work(space));
  } finally {
    space.threads = outerThreads;
    clearTimeout(idleTimer);
    idleTimer = setTimeout(dropArena, IDLE_MS).unref();
  }
}
