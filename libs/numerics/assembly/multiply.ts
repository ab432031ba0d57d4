// C += weight · A B in packed panels (Goto and van de Geijn's scheme).
import { at, lanes, packedRow } from './memory';

/** The side of the square of C that one task owns. Must equal `TILE` in `products.ts`. */
const TILE = 192;
const DEPTH = 256;

/**
 * Packs `count` lines of an operand, `width` at a time, padded with zeros. Entry k of line i is at
 * i · outer + k · inner; an `outer` of 0 marks a packed symmetric matrix.
 */
function pack<T>(
  to: usize,
  source: usize,
  outer: i32,
  inner: i32,
  first: i32,
  count: i32,
  from: i32,
  depth: i32,
  width: i32,
): void {
  const step = at<T>(0, width);
  for (let group = 0; group < count; group += width, to += step * depth) {
    const whole = group + width <= count;
    if (whole && outer == 1 && width >= lanes<T>()) {
      let entry = at<T>(source, first + group + from * inner);
      for (let cell = to, end = to + step * depth; cell < end; cell += step, entry += at<T>(0, inner))
        for (let part: usize = 0; part < step; part += 16) v128.store(cell + part, v128.load(entry + part));
      continue;
    }
    if (!whole) memory.fill(to, 0, step * depth);
    for (let lane = 0; lane < min(width, count - group); lane++) {
      const line = first + group + lane;
      let cell = at<T>(to, lane);
      if (outer == 0) {
        for (let k = from; k < from + depth; k++, cell += step)
          store<T>(cell, load<T>(at<T>(source, packedRow(max(line, k)) + min(line, k))));
      } else {
        let entry = at<T>(source, line * outer + from * inner);
        for (let k = 0; k < depth; k++, cell += step, entry += at<T>(0, inner)) store<T>(cell, load<T>(entry));
      }
    }
  }
}

function addRow<T>(row: usize, weights: v128, left: v128, right: v128): void {
  v128.store(row, v128.add<T>(v128.load(row), v128.mul<T>(weights, left)));
  v128.store(row, v128.add<T>(v128.load(row, 16), v128.mul<T>(weights, right)), 16);
}

/** Four rows of C by two registers of columns. */
function multiplyBlock<T>(a: usize, b: usize, depth: i32, weight: T, c: usize, stride: i32): void {
  const zero = i32x4.splat(0);
  let left0 = zero,
    right0 = zero,
    left1 = zero,
    right1 = zero,
    left2 = zero,
    right2 = zero,
    left3 = zero,
    right3 = zero;
  for (const end = b + 32 * <usize>depth; b < end; a += 4 * sizeof<T>(), b += 32) {
    const left = v128.load(b);
    const right = v128.load(b, 16);
    let value = v128.load_splat<T>(a);
    left0 = v128.add<T>(left0, v128.mul<T>(value, left));
    right0 = v128.add<T>(right0, v128.mul<T>(value, right));
    value = v128.load_splat<T>(a, sizeof<T>());
    left1 = v128.add<T>(left1, v128.mul<T>(value, left));
    right1 = v128.add<T>(right1, v128.mul<T>(value, right));
    value = v128.load_splat<T>(a, 2 * sizeof<T>());
    left2 = v128.add<T>(left2, v128.mul<T>(value, left));
    right2 = v128.add<T>(right2, v128.mul<T>(value, right));
    value = v128.load_splat<T>(a, 3 * sizeof<T>());
    left3 = v128.add<T>(left3, v128.mul<T>(value, left));
    right3 = v128.add<T>(right3, v128.mul<T>(value, right));
  }
  const weights = v128.splat<T>(weight);
  addRow<T>(c, weights, left0, right0);
  addRow<T>(at<T>(c, stride), weights, left1, right1);
  addRow<T>(at<T>(c, 2 * stride), weights, left2, right2);
  addRow<T>(at<T>(c, 3 * stride), weights, left3, right3);
}

/** A block that overhangs C's edge goes through `spare`. */
function multiplyEdge<T>(
  a: usize,
  b: usize,
  depth: i32,
  weight: T,
  c: usize,
  stride: i32,
  rows: i32,
  cols: i32,
  spare: usize,
): void {
  const width = 2 * lanes<T>();
  memory.fill(spare, 0, 128);
  multiplyBlock<T>(a, b, depth, weight, spare, width);
  for (let row = 0; row < min(rows, 4); row++) {
    for (let col = 0; col < min(cols, width); col++) {
      const to = at<T>(c, row * stride + col);
      store<T>(to, load<T>(to) + load<T>(at<T>(spare, row * width + col)));
    }
  }
}

export function multiplyTile<T>(
  task: i32,
  scratch: usize,
  rows: i32,
  cols: i32,
  depth: i32,
  weight: T,
  a: usize,
  aOuter: i32,
  aInner: i32,
  b: usize,
  bOuter: i32,
  bInner: i32,
  c: usize,
  stride: i32,
): void {
  const across = (cols + TILE - 1) / TILE;
  const top = (task / across) * TILE;
  const left = (task % across) * TILE;
  const height = min(TILE, rows - top);
  const breadth = min(TILE, cols - left);
  const width = 2 * lanes<T>();
  const packedA = scratch + 128;
  const packedB = at<T>(packedA, TILE * DEPTH);
  for (let from = 0; from < depth; from += DEPTH) {
    const span = min(DEPTH, depth - from);
    pack<T>(packedA, a, aOuter, aInner, top, height, from, span, 4);
    pack<T>(packedB, b, bOuter, bInner, left, breadth, from, span, width);
    for (let row = 0; row < height; row += 4) {
      for (let col = 0; col < breadth; col += width) {
        const blockA = at<T>(packedA, row * span);
        const blockB = at<T>(packedB, col * span);
        const blockC = at<T>(c, (top + row) * stride + left + col);
        if (row + 4 <= height && col + width <= breadth) multiplyBlock<T>(blockA, blockB, span, weight, blockC, stride);
        else multiplyEdge<T>(blockA, blockB, span, weight, blockC, stride, height - row, breadth - col, scratch);
      }
    }
  }
}
