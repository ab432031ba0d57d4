import { EventEmitter, once } from 'node:events';

const megabytes = (bytes: number): number => Math.ceil(bytes / 2 ** 20);

/** Lets solves run side by side only while they fit, in the order in which they asked. */
export class MemoryBudget {
  readonly #totalBytes: number;
  readonly #changes = new EventEmitter().setMaxListeners(0);
  readonly #waiting = new Set<object>();
  #reservedBytes = 0;

  constructor(totalBytes: number) {
    this.#totalBytes = totalBytes;
  }

  get reservedBytes(): number {
    return this.#reservedBytes;
  }

  async reserve(bytes: number, signal: AbortSignal): Promise<void> {
    if (bytes === 0) return;
    if (bytes > this.#totalBytes) {
      throw new Error(
        `The solve needs ${megabytes(bytes)} MB, but the worker has ${megabytes(this.#totalBytes)} MB. ` +
          'Lower antenna.accuracy, use a larger machine, or raise PORTWEAVE_MEMORY_MB.',
      );
    }
    const ticket = {};
    const mayGo = (): boolean => [...this.#waiting][0] === ticket && this.#reservedBytes + bytes <= this.#totalBytes;
    this.#waiting.add(ticket);
    try {
      while (!mayGo()) await once(this.#changes, 'change', { signal });
      signal.throwIfAborted();
      this.#reservedBytes += bytes;
    } finally {
      this.#waiting.delete(ticket);
      this.#changes.emit('change');
    }
  }

  release(bytes: number): void {
    this.#reservedBytes -= bytes;
    this.#changes.emit('change');
  }
}
