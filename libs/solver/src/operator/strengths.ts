import { kernels } from '../generated/kernels.ts';
import type { PointSources } from './point-sources.ts';
import type { System } from './system.ts';

/** What real vectors of branch currents put on the points of all images. */
export interface Strengths {
  /** By vector, then four points at a time: Jx, Jy, Jz and charge. */
  readonly atPoints: Float32Array;
  /** By vector, the sums of those four, which the kernels leave to double precision. */
  readonly totals: Float64Array;
}

/** Each vector is the sum of its parts in these sectors; `vectors` is indexed by sector first. */
export function strengthsOf(
  systems: readonly System[],
  { count, ofBranch }: PointSources,
  vectors: readonly (readonly Float64Array[])[],
): Strengths {
  const { space, size } = systems[0];
  const [images, tasks] = [systems[0].signs.length / 4, vectors[0].length];
  const [atPoints, totals] = [space.f32(4 * count * images * tasks), space.f64(4 * tasks)];
  const currents = space.f64(size * tasks);
  systems.forEach(({ signs }, sector) => {
    vectors[sector].forEach((vector, at) => currents.set(vector, at * size));
    const sources = [ofBranch.starts, ofBranch.records, count, images, signs];
    space.run(kernels, 'addStrengths', tasks, size, currents, ...sources, atPoints, totals);
  });
  return { atPoints, totals };
}
