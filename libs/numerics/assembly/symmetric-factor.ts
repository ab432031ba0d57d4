// S A S = L Lᵀ for a complex-symmetric A and a real diagonal S: the LDLᵀ factorisation with √D folded into L.
//
// L is stored as panels of four rows. A panel holds one cell per column: four real parts, then four imaginary
// parts. That is the order in which the inner loop reads, so nothing is ever repacked. The diagonal holds 1/Lᵢᵢ.
import { at, imaginaryProduct, lanes, packedRow, realProduct, sumLanes } from './memory';

/** Must equal `ROWS_PER_TASK` / 4 in `symmetric.ts`. */
const PANELS_PER_TASK = 8;
const CELL = 8;
/** Columns at a time, so that a task's rows stay in the cache. */
const SLICE = 1024;

function panelAt<T>(factor: usize, panel: i32): usize {
  return at<T>(factor, 4 * CELL * packedRow(panel));
}

/** Copies four scaled rows of A into their panel. Rows past the end are those of the identity. */
function loadPanel<T>(panel: i32, size: i32, re: usize, im: usize, scales: usize, factor: usize): void {
  for (let lane = 0; lane < 4; lane++) {
    const row = 4 * panel + lane;
    const filled = row < size ? row + 1 : 0;
    const rowScale = row < size ? load<f64>(at<f64>(scales, row)) : 0;
    const start = packedRow(row);
    let cell = at<T>(panelAt<T>(factor, panel), lane);
    for (let col = 0; col < 4 * panel + 4; col++, cell += CELL * sizeof<T>()) {
      let x: f64 = col == row ? 1 : 0;
      let y: f64 = 0;
      if (col < filled) {
        const scale = rowScale * load<f64>(at<f64>(scales, col));
        x = scale * load<f64>(at<f64>(re, start + col));
        y = scale * load<f64>(at<f64>(im, start + col));
      }
      store<T>(cell, <T>x);
      store<T>(cell, <T>y, 4 * sizeof<T>());
    }
  }
}

function subtractCell<T>(cell: usize, re: v128, im: v128): void {
  v128.store(cell, v128.sub<T>(v128.load(cell), re));
  v128.store(cell, v128.sub<T>(v128.load(cell, 4 * sizeof<T>()), im), 4 * sizeof<T>());
}

/**
 * Takes `depth` columns' share from two later ones, for one register of rows. Nearly all time goes here.
 * V8 loads every operand before it computes, so a wider block would run out of registers.
 */
function updateBlock<T>(rows: usize, pivots: usize, depth: i32, target: usize): void {
  const zero = i32x4.splat(0);
  let re0 = zero,
    im0 = zero,
    re1 = zero,
    im1 = zero;
  for (const end = at<T>(rows, CELL * depth); rows < end; rows += CELL * sizeof<T>(), pivots += CELL * sizeof<T>()) {
    const a = v128.load(rows);
    const b = v128.load(rows, 4 * sizeof<T>());
    let c = v128.load_splat<T>(pivots);
    let d = v128.load_splat<T>(pivots, 4 * sizeof<T>());
    re0 = v128.add<T>(re0, realProduct<T>(a, b, c, d));
    im0 = v128.add<T>(im0, imaginaryProduct<T>(a, b, c, d));
    c = v128.load_splat<T>(pivots, sizeof<T>());
    d = v128.load_splat<T>(pivots, 5 * sizeof<T>());
    re1 = v128.add<T>(re1, realProduct<T>(a, b, c, d));
    im1 = v128.add<T>(im1, imaginaryProduct<T>(a, b, c, d));
  }
  subtractCell<T>(target, re0, im0);
  subtractCell<T>(at<T>(target, CELL), re1, im1);
}

/** Takes the share of the columns `from` to `to` out of the 4 × 4 block where `panel` meets the one `above`. */
function updateColumns<T>(factor: usize, panel: i32, above: i32, from: i32, to: i32): void {
  const rows = panelAt<T>(factor, panel);
  const pivots = panelAt<T>(factor, above);
  for (let lane = 0; lane < 4; lane += lanes<T>())
    for (let col = 0; col < 4; col += 2)
      updateBlock<T>(
        at<T>(rows, CELL * from + lane),
        at<T>(pivots, CELL * from + col),
        to - from,
        at<T>(rows, CELL * (4 * above + col) + lane),
      );
}

/** Replaces the complex value z at this lane of a cell with 1/√z. */
function invertRoot<T>(pivot: usize): void {
  const x = <f64>load<T>(pivot);
  const y = <f64>load<T>(pivot, 4 * sizeof<T>());
  const modulus = sqrt(x * x + y * y);
  const larger = sqrt((modulus + abs(x)) / 2);
  const smaller = y / (2 * larger);
  store<T>(pivot, <T>((x >= 0 ? larger : smaller) / modulus));
  store<T>(pivot, <T>(-(x >= 0 ? smaller : larger) / modulus), 4 * sizeof<T>());
}

/** Finishes a 4 × 4 block against the diagonal block above it, or factors the diagonal block itself. */
function finishBlock<T>(block: usize, diagonal: usize): void {
  const imaginary = 4 * sizeof<T>();
  for (let col = 0; col < 4; col++) {
    for (let lane = block == diagonal ? col : 0; lane < 4; lane++) {
      const target = at<T>(block, CELL * col + lane);
      let x = load<T>(target);
      let y = load<T>(target + imaginary);
      for (let k = 0; k < col; k++) {
        const own = at<T>(block, CELL * k + lane);
        const other = at<T>(diagonal, CELL * k + col);
        x -= load<T>(own) * load<T>(other) - load<T>(own + imaginary) * load<T>(other + imaginary);
        y -= load<T>(own) * load<T>(other + imaginary) + load<T>(own + imaginary) * load<T>(other);
      }
      const pivot = at<T>(diagonal, CELL * col + col);
      const isPivot = target == pivot;
      const c = isPivot ? <T>1 : load<T>(pivot);
      const d = isPivot ? <T>0 : load<T>(pivot + imaginary);
      store<T>(target, x * c - y * d);
      store<T>(target + imaginary, x * d + y * c);
      if (isPivot) invertRoot<T>(pivot);
    }
  }
}

/**
 * Computes the columns `from` to `to` of one band of rows, counted from the diagonal down. Only the bands that hold
 * these columns' pivots are waited for, and they are handed out first, so a slow thread holds up no other. Every sum
 * has the same order on any number of threads.
 */
export function factorColumnsOfBand<T>(
  task: i32,
  from: i32,
  to: i32,
  size: i32,
  re: usize,
  im: usize,
  scales: usize,
  factor: usize,
  done: usize,
): void {
  const left = from >> 2;
  const first = left + task * PANELS_PER_TASK;
  const end = min(first + PANELS_PER_TASK, (size + 3) >> 2);
  const right = min(to >> 2, end);
  if (from == 0) for (let panel = first; panel < end; panel++) loadPanel<T>(panel, size, re, im, scales, factor);
  for (let slice = 0; slice < from; slice += SLICE)
    for (let above = left; above < right; above++)
      for (let panel = max(first, above); panel < end; panel++)
        updateColumns<T>(factor, panel, above, slice, min(slice + SLICE, from));
  for (let above = left; above < right; above++) {
    const flag = at<i32>(done, (above - left) / PANELS_PER_TASK);
    if (above < first) while (atomic.load<i32>(flag) == 0) atomic.wait<i32>(flag, 0, -1);
    const diagonal = at<T>(panelAt<T>(factor, above), 4 * CELL * above);
    for (let panel = max(first, above); panel < end; panel++) {
      updateColumns<T>(factor, panel, above, from, 4 * above);
      finishBlock<T>(at<T>(panelAt<T>(factor, panel), 4 * CELL * above), diagonal);
    }
  }
  atomic.store<i32>(at<i32>(done, task), 1);
  atomic.notify(at<i32>(done, task), i32.MAX_VALUE);
}

/** x[target] −= entry · x[source], or x[target] ·= entry on the diagonal. `x` is interleaved. */
function applyEntry<T>(entry: usize, x: usize, target: i32, source: i32): void {
  const a = load<T>(entry);
  const b = load<T>(entry, 4 * sizeof<T>());
  const c = load<T>(at<T>(x, 2 * source));
  const d = load<T>(at<T>(x, 2 * source + 1));
  const to = at<T>(x, 2 * target);
  store<T>(to, target == source ? a * c - b * d : load<T>(to) - (a * c - b * d));
  store<T>(to, target == source ? a * d + b * c : load<T>(to, sizeof<T>()) - (a * d + b * c), sizeof<T>());
}

function substituteForward<T>(panels: i32, factor: usize, x: usize, spare: usize): void {
  for (let panel = 0; panel < panels; panel++) {
    const rows = panelAt<T>(factor, panel);
    const first = 4 * panel;
    for (let lane = 0; lane < 4; lane += lanes<T>()) {
      let re = i32x4.splat(0);
      let im = re;
      for (let col = 0, cell = at<T>(rows, lane); col < first; col++, cell += CELL * sizeof<T>()) {
        const a = v128.load(cell);
        const b = v128.load(cell, 4 * sizeof<T>());
        const c = v128.load_splat<T>(at<T>(x, 2 * col));
        const d = v128.load_splat<T>(at<T>(x, 2 * col), sizeof<T>());
        re = v128.add<T>(re, realProduct<T>(a, b, c, d));
        im = v128.add<T>(im, imaginaryProduct<T>(a, b, c, d));
      }
      v128.store(at<T>(spare, lane), re);
      v128.store(at<T>(spare, 4 + lane), im);
    }
    for (let lane = 0; lane < 4; lane++) {
      const to = at<T>(x, 2 * (first + lane));
      store<T>(to, load<T>(to) - load<T>(at<T>(spare, lane)));
      store<T>(to, load<T>(to, sizeof<T>()) - load<T>(at<T>(spare, 4 + lane)), sizeof<T>());
      for (let col = first; col <= first + lane; col++)
        applyEntry<T>(at<T>(rows, CELL * col + lane), x, first + lane, col);
    }
  }
}

/** `sums` holds a register each of real and imaginary partial sums per column, so no lanes are added in the loop. */
function substituteBack<T>(panels: i32, factor: usize, x: usize, spare: usize, sums: usize): void {
  memory.fill(sums, 0, <usize>panels * 128);
  for (let panel = panels - 1; panel >= 0; panel--) {
    const rows = panelAt<T>(factor, panel);
    const first = 4 * panel;
    for (let lane = 3; lane >= 0; lane--) {
      const col = first + lane;
      const to = at<T>(x, 2 * col);
      store<T>(to, load<T>(to) - sumLanes<T>(v128.load(at<v128>(sums, 2 * col))));
      store<T>(to, load<T>(to, sizeof<T>()) - sumLanes<T>(v128.load(at<v128>(sums, 2 * col + 1))), sizeof<T>());
      for (let row = 3; row >= lane; row--) applyEntry<T>(at<T>(rows, CELL * col + row), x, col, first + row);
      store<T>(at<T>(spare, lane), load<T>(to));
      store<T>(at<T>(spare, 4 + lane), load<T>(to, sizeof<T>()));
    }
    for (let lane = 0; lane < 4; lane += lanes<T>()) {
      const c = v128.load(at<T>(spare, lane));
      const d = v128.load(at<T>(spare, 4 + lane));
      const end = at<v128>(sums, 2 * first);
      for (let sum = sums, cell = at<T>(rows, lane); sum < end; sum += 32, cell += CELL * sizeof<T>()) {
        const a = v128.load(cell);
        const b = v128.load(cell, 4 * sizeof<T>());
        v128.store(sum, v128.add<T>(v128.load(sum), realProduct<T>(a, b, c, d)));
        v128.store(sum, v128.add<T>(v128.load(sum, 16), imaginaryProduct<T>(a, b, c, d)), 16);
      }
    }
  }
}

/** Overwrites the vector (re, im) with S L⁻ᵀ L⁻¹ S times it. */
export function substitute<T>(scratch: usize, size: i32, scales: usize, factor: usize, re: usize, im: usize): void {
  const panels = (size + 3) >> 2;
  const x = at<T>(scratch, CELL);
  const sums = at<T>(x, CELL * panels);
  // Residuals can be far below the range of single precision, so the vector is brought to unit size first.
  let largest = f64.MIN_NORMAL_VALUE;
  for (let row = 0; row < size; row++)
    largest = max(
      largest,
      load<f64>(at<f64>(scales, row)) * (abs(load<f64>(at<f64>(re, row))) + abs(load<f64>(at<f64>(im, row)))),
    );
  memory.fill(x, 0, sums - x);
  for (let row = 0; row < size; row++) {
    const scale = load<f64>(at<f64>(scales, row));
    store<T>(at<T>(x, 2 * row), <T>((scale * load<f64>(at<f64>(re, row))) / largest));
    store<T>(at<T>(x, 2 * row + 1), <T>((scale * load<f64>(at<f64>(im, row))) / largest));
  }
  substituteForward<T>(panels, factor, x, scratch);
  substituteBack<T>(panels, factor, x, scratch, sums);
  for (let row = 0; row < size; row++) {
    const scale = load<f64>(at<f64>(scales, row)) * largest;
    store<f64>(at<f64>(re, row), scale * <f64>load<T>(at<T>(x, 2 * row)));
    store<f64>(at<f64>(im, row), scale * <f64>load<T>(at<T>(x, 2 * row + 1)));
  }
}
