// Two patches close together: 1/R in closed form over the inner one, by quadrature over the outer one.
import { angleOf, logRatio } from './elementary';
import { add, both, f64At, mul, mulAdd, sub, total } from './lanes';
import { apart, dot, Moments, Patch, Vector } from './patch';
import { CROWDED, crowdedRule, OFFSETS, PAIR_BYTES, WEIGHTS } from './quadrature';

/** Keeps a point that lies in the inner patch's plane just outside it, m. */
const GRAZE: f64 = 1e-12;

/** A coordinate in the inner patch's frame, for the two points at `pair`. */
// @inline
function coordinate(pair: usize, outer: Patch, inner: Patch, axis: Vector, drop: f64): v128 {
  const start = mulAdd(v128.load(pair), both(dot(outer.u, axis)), both(apart(outer, inner, axis) + drop * axis.z));
  const flat = mulAdd(v128.load(pair, 16), both(dot(outer.v, axis)), start);
  return mulAdd(v128.load(pair, OFFSETS), both(dot(outer.normal, axis)), flat);
}

/** Adds the inner integrals of 1/R, u′/R and v′/R at two outer points. */
// @inline
function gather(out: Moments, pair: usize, plain: v128, withU: v128, withV: v128): void {
  const weight = v128.load(pair, WEIGHTS);
  const u = mul(weight, v128.load(pair));
  const v = mul(weight, v128.load(pair, 16));
  out.plain += total(mul(weight, plain));
  out.u1 += total(mul(u, plain));
  out.v1 += total(mul(v, plain));
  out.u2 += total(mul(weight, withU));
  out.v2 += total(mul(weight, withV));
  out.uu += total(mul(u, withU));
  out.uv += total(mul(u, withV));
  out.vu += total(mul(v, withU));
  out.vv += total(mul(v, withV));
}

/**
 * Gauss's theorem turns each integral over a polygon into a sum over its sides. The solid angle is twice the argument
 * of a product with one factor for each side's triangle with the foot of the point.
 */
function overPolygon(pair: usize, outer: Patch, inner: Patch, drop: f64, out: Moments): void {
  const u = coordinate(pair, outer, inner, inner.u, drop);
  const v = coordinate(pair, outer, inner, inner.v, drop);
  const signed = add(coordinate(pair, outer, inner, inner.normal, drop), both(GRAZE));
  const height = f64x2.abs(signed);
  const heightSquare = mul(height, height);
  const last = inner.corner(inner.corners - 1);
  let du = sub(both(last.u), u);
  let dv = sub(both(last.v), v);
  let before = f64x2.sqrt(mulAdd(du, du, mulAdd(dv, dv, heightSquare)));
  let plain = both(0);
  let withU = both(0);
  let withV = both(0);
  let re = both(1);
  let im = both(0);
  for (let at = 0, side = last; at < inner.corners; at++) {
    const next = inner.corner(at);
    const alongU = both(side.alongU);
    const alongV = both(side.alongV);
    const length = both(side.length);
    const start = mulAdd(du, alongU, mul(dv, alongV));
    const end = add(start, length);
    const inside = sub(mul(du, alongV), mul(dv, alongU));
    const lineSquare = mulAdd(inside, inside, heightSquare);
    const after = f64x2.sqrt(mulAdd(end, end, lineSquare));
    const path = add(before, after);
    const log = logRatio(add(path, length), f64x2.pmax(sub(path, length), both(1e-20)));
    plain = mulAdd(inside, log, plain);
    const twice = mulAdd(lineSquare, log, sub(mul(end, after), mul(start, before)));
    withU = mulAdd(twice, alongV, withU);
    withV = sub(withV, mul(twice, alongU));
    const x = mulAdd(before, after, mulAdd(start, end, mulAdd(height, path, lineSquare)));
    const y = mul(inside, length);
    const turned = sub(mul(re, x), mul(im, y));
    im = mulAdd(re, y, mul(im, x));
    re = turned;
    du = sub(both(next.u), u);
    dv = sub(both(next.v), v);
    before = after;
    side = next;
  }
  if (total(height) > 100 * GRAZE || outer.normal.z == 0 || outer.wireRadius > 0) {
    const solid = mul(both(2), angleOf(f64x2.abs(im), re));
    plain = sub(plain, mul(height, solid));
    out.solidAngle += total(
      mul(v128.load(pair, WEIGHTS), v128.xor(solid, v128.and(signed, i64x2.splat(i64.MIN_VALUE)))),
    );
  }
  const mean = both(1 / inner.area);
  const half = both(0.5);
  gather(
    out,
    pair,
    mul(mean, plain),
    mul(mean, mulAdd(u, plain, mul(half, withU))),
    mul(mean, mulAdd(v, plain, mul(half, withV))),
  );
}

/**
 * Between two tubes, the distance across is the larger of that between their axes and that between two points of
 * coaxial rings: exact for one straight tube, and for parallel ones by the mean value of the logarithm.
 */
function overWire(pair: usize, rules: usize, outer: Patch, inner: Patch, out: Moments): void {
  const u = coordinate(pair, outer, inner, inner.u, 0);
  const v = coordinate(pair, outer, inner, inner.v, 0);
  const height = coordinate(pair, outer, inner, inner.normal, 0);
  const axesSquare = mulAdd(v, v, mul(height, height));
  const length = both(inner.area);
  const start = sub(both(-inner.reachU), u);
  const end = add(start, length);
  const rule = crowdedRule(rules);
  const step = outer.wireRadius - inner.wireRadius;
  let plain = both(0);
  let withU = both(0);
  for (let at = 0; at < CROWDED; at++) {
    const sine = Math.sin((Math.PI / 2) * f64At(rule, 2 * at));
    const across = f64x2.pmax(axesSquare, both(step * step + 4 * outer.wireRadius * inner.wireRadius * sine * sine));
    const before = f64x2.sqrt(mulAdd(start, start, across));
    const after = f64x2.sqrt(mulAdd(end, end, across));
    const path = add(before, after);
    const weight = both(f64At(rule, 2 * at + 1) / inner.area);
    plain = mulAdd(weight, logRatio(add(path, length), f64x2.pmax(sub(path, length), both(1e-20))), plain);
    withU = mulAdd(weight, sub(after, before), withU);
  }
  gather(out, pair, plain, mulAdd(u, plain, withU), both(0));
}

/** With the inner patch lowered by `drop`. */
export function nearMoments(
  points: usize,
  pairs: i32,
  rules: usize,
  outer: Patch,
  inner: Patch,
  drop: f64,
  out: Moments,
): void {
  out.clear();
  for (let pair = points, end = points + <usize>pairs * PAIR_BYTES; pair < end; pair += PAIR_BYTES) {
    if (inner.wireRadius > 0) overWire(pair, rules, outer, inner, out);
    else overPolygon(pair, outer, inner, drop, out);
  }
}

/** A wire is always the outer patch; otherwise the smaller one is. */
export function goesOutside(a: Patch, b: Patch): bool {
  if (a.wireRadius > 0 != b.wireRadius > 0) return a.wireRadius > 0;
  return a.reach <= b.reach * 1.001;
}
