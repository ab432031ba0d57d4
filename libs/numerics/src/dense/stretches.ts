import { kernels } from '../generated/kernels.ts';
import type { Workspace } from './workspace.ts';

/** Doubles for each task of a pass over an array. A shorter array is not worth waking a thread for. */
export const STRETCH = 2 ** 18;

const tasksFor = ({ length }: Float64Array): number => Math.ceil(length / STRETCH);

export function clear(space: Workspace, array: Float64Array): void {
  space.run(kernels, 'clear', tasksFor(array), STRETCH, array.length, array);
}

/** target += factor · source */
export function accumulate(space: Workspace, target: Float64Array, source: Float64Array, factor: number): void {
  if (source.length !== target.length) throw new RangeError(`Cannot add ${source.length} entries to ${target.length}.`);
  space.run(kernels, 'accumulate', tasksFor(target), STRETCH, target.length, target, source, factor);
}
