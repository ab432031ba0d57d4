// Quadrature points on the outer patch of a near pair, chosen by how close the inner patch comes.
import { f64At } from './lanes';
import { apart, Corner, dot, Patch } from './patch';

/** Two points, one in each lane: u and v on the outer patch, the share of its area, and a wire's offset off its axis. */
export const PAIR_BYTES: usize = 64;
export const WEIGHTS: usize = 32;
export const OFFSETS: usize = 48;

/** The table holds Gauss rules of 1 to 7 points, then one of 10 crowded toward both ends; each is node, weight, … */
const MOST_PLAIN = 7;
export const CROWDED = 10;
const RULE_BYTES: usize = 16 * CROWDED;
/** Room for the nodes of a stretch cut in three. */
const LIST_BYTES: usize = 3 * RULE_BYTES;
/** `placePoints` needs this much of its own before the points. */
export const HEAD_BYTES: usize = 2 * LIST_BYTES;

export function crowdedRule(rules: usize): usize {
  return rules + <usize>MOST_PLAIN * RULE_BYTES;
}

/** A lower bound on the distance between two patches, from the boxes around them. */
function clearanceOf(outer: Patch, inner: Patch): f64 {
  let sum = 0.0;
  for (let index = 0; index < 3; index++) {
    const axis = index == 0 ? outer.u : index == 1 ? outer.v : outer.normal;
    const own = index == 0 ? outer.reachU : index == 1 ? outer.reachV : 0.0;
    const other = Math.abs(dot(inner.u, axis)) * inner.reachU + Math.abs(dot(inner.v, axis)) * inner.reachV;
    const gap = Math.abs(apart(inner, outer, axis)) - own - other;
    if (gap > 0) sum += gap * gap;
  }
  return Math.sqrt(sum);
}

/** Gauss's error falls as the power −2n of x + √(1 + x²), for a singularity x half-lengths away. */
function orderFor(x: f64): i32 {
  return x > 3.2 ? 2 : x > 1.45 ? 3 : x > 0.92 ? 4 : x > 0.66 ? 5 : x > 0.5 ? 6 : x > 0.35 ? 7 : CROWDED;
}

function appendRule(list: usize, count: i32, rules: usize, order: i32, from: f64, to: f64): i32 {
  const rule = order == CROWDED ? crowdedRule(rules) : rules + <usize>(order - 1) * RULE_BYTES;
  for (let at = 0; at < order; at++) {
    store<f64>(list + ((<usize>(count + at)) << 4), from + (to - from) * f64At(rule, 2 * at));
    store<f64>(list + ((<usize>(count + at)) << 4), (to - from) * f64At(rule, 2 * at + 1), 8);
  }
  return count + order;
}

/** Nodes in [0, 1] for the way (du, dv) through (u, v). Where the inner patch ends beside it, the rule is cut. */
function listNodes(
  list: usize,
  rules: usize,
  outer: Patch,
  inner: Patch,
  clearance: f64,
  u: f64,
  v: f64,
  du: f64,
  dv: f64,
): i32 {
  const square = du * du + dv * dv;
  const order = orderFor((2 * clearance) / Math.sqrt(square));
  if (order != CROWDED) return appendRule(list, 0, rules, order, 0, 1);
  const middle = 0.5 + (du * (apart(inner, outer, outer.u) - u) + dv * (apart(inner, outer, outer.v) - v)) / square;
  const reachU = Math.abs(du * dot(inner.u, outer.u) + dv * dot(inner.u, outer.v)) * inner.reachU;
  const reachV = Math.abs(du * dot(inner.v, outer.u) + dv * dot(inner.v, outer.v)) * inner.reachV;
  let count = 0;
  let from = 0.0;
  for (let side = -1; side <= 1; side += 2) {
    const cut = middle + (<f64>side * (reachU + reachV)) / square;
    if (cut < from + 0.02 || cut > 0.98) continue;
    count = appendRule(list, count, rules, CROWDED, from, cut);
    from = cut;
  }
  return appendRule(list, count, rules, CROWDED, from, 1);
}

// @inline
function storePoint(points: usize, index: i32, u: f64, v: f64, weight: f64, offset: f64): void {
  const at = points + <usize>(index >> 1) * PAIR_BYTES + ((<usize>(index & 1)) << 3);
  store<f64>(at, u);
  store<f64>(at, v, 16);
  store<f64>(at, weight, WEIGHTS);
  store<f64>(at, offset, OFFSETS);
}

/** On the axis when the inner patch is a wire too, else on four lines along the surface. */
function wirePoints(head: usize, rules: usize, outer: Patch, inner: Patch, clearance: f64): i32 {
  const points = head + HEAD_BYTES;
  const nodes = listNodes(head, rules, outer, inner, clearance, 0, 0, outer.area, 0);
  const lines = inner.wireRadius > 0 ? 1 : 4;
  const side = lines == 1 ? 0 : outer.wireRadius * Math.SQRT1_2;
  for (let at = 0; at < nodes * lines; at++) {
    const node = at / lines;
    const u = outer.area * (f64At(head, 2 * node) - 0.5);
    storePoint(points, at, u, at & 1 ? side : -side, f64At(head, 2 * node + 1) / lines, at & 2 ? side : -side);
  }
  return nodes * lines;
}

/** A product rule on the quadrilateral a b c d; d may equal c. */
function quadPoints(
  head: usize,
  count: i32,
  rules: usize,
  outer: Patch,
  inner: Patch,
  clearance: f64,
  a: Corner,
  b: Corner,
  c: Corner,
  d: Corner,
): i32 {
  const u = (a.u + b.u + c.u + d.u) / 4;
  const v = (a.v + b.v + c.v + d.v) / 4;
  const su = (b.u + c.u - a.u - d.u) / 2;
  const sv = (b.v + c.v - a.v - d.v) / 2;
  const tu = (c.u + d.u - a.u - b.u) / 2;
  const tv = (c.v + d.v - a.v - b.v) / 2;
  const twistU = a.u + c.u - b.u - d.u;
  const twistV = a.v + c.v - b.v - d.v;
  const second = head + LIST_BYTES;
  const columns = listNodes(head, rules, outer, inner, clearance, u, v, su, sv);
  const rows = listNodes(second, rules, outer, inner, clearance, u, v, tu, tv);
  for (let row = 0; row < rows; row++) {
    const t = f64At(second, 2 * row) - 0.5;
    const share = f64At(second, 2 * row + 1) / outer.area;
    const wayU = su + t * twistU;
    const wayV = sv + t * twistV;
    for (let column = 0; column < columns; column++) {
      const s = f64At(head, 2 * column) - 0.5;
      const weight = share * f64At(head, 2 * column + 1) * (wayU * (tv + s * twistV) - wayV * (tu + s * twistU));
      storePoint(head + HEAD_BYTES, count++, u + t * tu + s * wayU, v + t * tv + s * wayV, weight, 0);
    }
  }
  return count;
}

/** Writes the points after `HEAD_BYTES`, and returns the number of pairs. */
export function placePoints(head: usize, rules: usize, outer: Patch, inner: Patch): i32 {
  const clearance = clearanceOf(outer, inner);
  let count = 0;
  if (outer.wireRadius > 0) count = wirePoints(head, rules, outer, inner, clearance);
  for (let at = 1; at < outer.corners - 1; at += 2) {
    const last = outer.corner(min(at + 2, outer.corners - 1));
    count = quadPoints(
      head,
      count,
      rules,
      outer,
      inner,
      clearance,
      outer.corner(0),
      outer.corner(at),
      outer.corner(at + 1),
      last,
    );
  }
  if (count & 1) storePoint(head + HEAD_BYTES, count, 0, 0, 0, 0);
  return (count + 1) >> 1;
}
