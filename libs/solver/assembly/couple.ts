// The static matrices, one row of patches to a task.
import { areFar, farMoments, farSolidAngle } from './far';
import { addTo, f64At, i32At, rowStart } from './lanes';
import { goesOutside, nearMoments } from './near';
import { dot, Moments, Patch, patchAt } from './patch';
import { HEAD_BYTES, placePoints } from './quadrature';

/** Scratch holds two sets of moments, then the quadrature. */
const SECOND: usize = 96;
const QUADRATURE: usize = 192;

/** One term of a layered medium's static Green's function. */
@unmanaged
class Echo {
  drop: f64;
  current: f64;
  charge: f64;
  chargeLoss: f64;
}

/** Each half is its branch, as a double, and its four modes. */
const HALF_BYTES: usize = 40;

/** Adds ∫∫ J·J′/R of every half in `a` with every half in `b`. */
// @inline
function spreadOverHalves(
  a: Patch,
  b: Patch,
  m: Moments,
  first: usize,
  firstEnd: usize,
  second: usize,
  secondEnd: usize,
  matrix: usize,
  size: i32,
): void {
  const uu = dot(a.u, b.u);
  const uv = dot(a.u, b.v);
  const vu = dot(a.v, b.u);
  const vv = dot(a.v, b.v);
  for (let row = first; row < firstEnd; row += HALF_BYTES) {
    const m0 = f64At(row, 1);
    const m1 = f64At(row, 2);
    const m2 = f64At(row, 3);
    const m3 = f64At(row, 4);
    const evenU = m0 * m.plain + m2 * m.u1;
    const evenV = m1 * m.plain + m3 * m.v1;
    const t0 = uu * evenU + vu * evenV;
    const t1 = uv * evenU + vv * evenV;
    const t2 = uu * (m0 * m.u2 + m2 * m.uu) + vu * (m1 * m.u2 + m3 * m.vu);
    const t3 = uv * (m0 * m.v2 + m2 * m.uv) + vv * (m1 * m.v2 + m3 * m.vv);
    const target = matrix + ((<usize>load<i32>(row) * <usize>size) << 3);
    for (let col = second; col < secondEnd; col += HALF_BYTES)
      addTo(
        target + ((<usize>load<i32>(col)) << 3),
        t0 * f64At(col, 1) + t1 * f64At(col, 2) + t2 * f64At(col, 3) + t3 * f64At(col, 4),
      );
  }
}

/**
 * Couples one cell with the images of the cells up to it. Adds to the rows of its branches in the square `inductance`,
 * which lacks its transpose, and writes its row of the packed `potential` and `loss`.
 * The first `flatEchoes` echoes serve flat cells, and the rest upright ones.
 */
export function coupleCell(
  task: i32,
  scratch: usize,
  order: usize,
  cells: usize,
  images: usize,
  rules: usize,
  echoes: usize,
  flatEchoes: i32,
  allEchoes: i32,
  starts: usize,
  halves: usize,
  inductance: usize,
  size: i32,
  potential: usize,
  loss: usize,
): void {
  const row = i32At(order, task);
  const a = patchAt(cells, row);
  const one = changetype<Moments>(scratch);
  const sum = changetype<Moments>(scratch + SECOND);
  const first = halves + <usize>i32At(starts, row) * HALF_BYTES;
  const firstEnd = halves + <usize>i32At(starts, row + 1) * HALF_BYTES;
  for (let col = 0; col <= row; col++) {
    const b = patchAt(images, col);
    const far = areFar(a, b);
    const swapped = !far && !goesOutside(a, b);
    const outer = swapped ? b : a;
    const inner = swapped ? a : b;
    const pairs = far ? 0 : placePoints(scratch + QUADRATURE, rules, outer, inner);
    const upright = a.upright + b.upright > 0;
    let charge = 0.0;
    let chargeLoss = 0.0;
    sum.clear();
    for (let at = upright ? flatEchoes : 0, end = upright ? allEchoes : flatEchoes; at < end; at++) {
      const echo = changetype<Echo>(echoes + <usize>at * offsetof<Echo>());
      if (far) farMoments(a, b, echo.drop, one);
      else nearMoments(scratch + QUADRATURE + HEAD_BYTES, pairs, rules, outer, inner, echo.drop, one);
      sum.add(one, col == row ? echo.current / 2 : echo.current, swapped);
      charge += echo.charge * one.plain;
      chargeLoss += echo.chargeLoss * one.plain;
    }
    store<f64>(potential + rowStart(row) + ((<usize>col) << 3), charge);
    store<f64>(loss + rowStart(row) + ((<usize>col) << 3), chargeLoss);
    const second = halves + <usize>i32At(starts, col) * HALF_BYTES;
    spreadOverHalves(
      a,
      b,
      sum,
      first,
      firstEnd,
      second,
      halves + <usize>i32At(starts, col + 1) * HALF_BYTES,
      inductance,
      size,
    );
  }
}

/** Adds `count` rows of `sign` (A + Aᵀ) to a packed matrix. Rows taken together share the cache lines of Aᵀ. */
export function foldRows(
  task: i32,
  _scratch: usize,
  count: i32,
  square: usize,
  size: i32,
  sign: f64,
  packed: usize,
): void {
  const end = min((task + 1) * count, size);
  for (let col = 0; col < end; col++)
    for (let row = max(task * count, col); row < end; row++)
      addTo(
        packed + rowStart(row) + ((<usize>col) << 3),
        sign * (f64At(square, row * size + col) + f64At(square, col * size + row)),
      );
}

function integrate(scratch: usize, rules: usize, outer: Patch, inner: Patch): void {
  const pairs = placePoints(scratch + QUADRATURE, rules, outer, inner);
  nearMoments(scratch + QUADRATURE + HEAD_BYTES, pairs, rules, outer, inner, 0, changetype<Moments>(scratch));
}

/**
 * Writes one source's row of two single-precision matrices: the mean of 1/R over each panel, and the share of its flux
 * that leaves through each. With `mutual`, the sources are the panels, and a task fills its column as well.
 */
export function couplePanel(
  task: i32,
  scratch: usize,
  sources: usize,
  panels: usize,
  count: i32,
  mutual: i32,
  rules: usize,
  potential: usize,
  share: usize,
): void {
  const row = mutual ? count - 1 - task : task;
  const a = patchAt(sources, row);
  const moments = changetype<Moments>(scratch);
  for (let col = 0, end = mutual ? row + 1 : count; col < end; col++) {
    const b = patchAt(panels, col);
    const facing = a.wireRadius > 0 ? 0 : dot(a.normal, b.normal);
    const parallel = Math.abs(facing) > 1 - 1e-12;
    let forward: f64;
    let backward: f64;
    if (areFar(a, b)) {
      forward = farSolidAngle(a, b);
      backward = parallel ? (-facing * forward * a.area) / b.area : farSolidAngle(b, a);
      farMoments(a, b, 0, moments);
    } else if (goesOutside(a, b)) {
      if (mutual && !parallel) integrate(scratch, rules, b, a);
      backward = moments.solidAngle;
      integrate(scratch, rules, a, b);
      forward = moments.solidAngle;
      if (parallel) backward = (-facing * forward * a.area) / b.area;
    } else {
      if (!parallel || !mutual) integrate(scratch, rules, a, b);
      forward = moments.solidAngle;
      integrate(scratch, rules, b, a);
      backward = moments.solidAngle;
      if (parallel && mutual) forward = (-facing * backward * b.area) / a.area;
    }
    const at = (<usize>row * <usize>count + <usize>col) << 2;
    store<f32>(potential + at, <f32>moments.plain);
    store<f32>(share + at, <f32>(forward / (-4 * Math.PI)));
    if (!mutual) continue;
    const across = (<usize>col * <usize>count + <usize>row) << 2;
    store<f32>(potential + across, <f32>moments.plain);
    store<f32>(share + across, <f32>(backward / (-4 * Math.PI)));
  }
}
