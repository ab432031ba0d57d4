// Two patches far apart: 1/R expanded to second order about their centres.
import { dot, Moments, Patch } from './patch';

/** Centres this many times the sum of the two radii apart are far. */
const FAR: f64 = 2.4;

// @inline
export function areFar(a: Patch, b: Patch): bool {
  const x = a.centre.x - b.centre.x;
  const y = a.centre.y - b.centre.y;
  const z = a.centre.z - b.centre.z;
  const least = FAR * (a.reach + b.reach);
  return x * x + y * y + z * z > least * least;
}

/** With `b` lowered by `drop`. */
// @inline
export function farMoments(a: Patch, b: Patch, drop: f64, out: Moments): void {
  const x = a.centre.x - b.centre.x;
  const y = a.centre.y - b.centre.y;
  const z = a.centre.z - b.centre.z + drop;
  const square = 1 / (x * x + y * y + z * z);
  const inverse = Math.sqrt(square);
  const cube = inverse * square;
  const au = a.u.x * x + a.u.y * y + a.u.z * z;
  const av = a.v.x * x + a.v.y * y + a.v.z * z;
  const bu = b.u.x * x + b.u.y * y + b.u.z * z;
  const bv = b.v.x * x + b.v.y * y + b.v.z * z;
  const along = a.quadrupoleU * au * au + a.spreadV * av * av + b.quadrupoleU * bu * bu + b.spreadV * bv * bv;
  const thrice = 3 * square;
  out.plain = inverse + 0.5 * cube * (thrice * along - a.quadrupoleU - a.spreadV - b.quadrupoleU - b.spreadV);
  out.u1 = -cube * a.spreadU * au;
  out.v1 = -cube * a.spreadV * av;
  out.u2 = cube * b.spreadU * bu;
  out.v2 = cube * b.spreadV * bv;
  out.uu = cube * a.spreadU * b.spreadU * (dot(a.u, b.u) - thrice * au * bu);
  out.uv = cube * a.spreadU * b.spreadV * (dot(a.u, b.v) - thrice * au * bv);
  out.vu = cube * a.spreadV * b.spreadU * (dot(a.v, b.u) - thrice * av * bu);
  out.vv = cube * a.spreadV * b.spreadV * (dot(a.v, b.v) - thrice * av * bv);
}

/** The mean solid angle of `b` from `a`: its area times the slope of the same expansion along its normal. */
// @inline
export function farSolidAngle(a: Patch, b: Patch): f64 {
  const x = a.centre.x - b.centre.x;
  const y = a.centre.y - b.centre.y;
  const z = a.centre.z - b.centre.z;
  const square = 1 / (x * x + y * y + z * z);
  const height = b.normal.x * x + b.normal.y * y + b.normal.z * z;
  const au = a.u.x * x + a.u.y * y + a.u.z * z;
  const av = a.v.x * x + a.v.y * y + a.v.z * z;
  const bu = b.u.x * x + b.u.y * y + b.u.z * z;
  const bv = b.v.x * x + b.v.y * y + b.v.z * z;
  const along = a.quadrupoleU * au * au + a.spreadV * av * av + b.quadrupoleU * bu * bu + b.spreadV * bv * bv;
  const spread = a.quadrupoleU + a.spreadV + b.quadrupoleU + b.spreadV;
  const tilt = a.quadrupoleU * au * dot(a.u, b.normal) + a.spreadV * av * dot(a.v, b.normal);
  const correction = square * (height * (7.5 * along * square - 1.5 * spread) - 3 * tilt);
  return b.area * square * Math.sqrt(square) * (height + correction);
}
