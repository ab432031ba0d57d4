/** Keeps the working set's system regular when its gradients depend on each other. */
const RIDGE = 1e-11;
const SLACK = 1e-10;

/** Gaussian elimination with partial pivoting on `size` rows of `size` + 1 numbers. The last column becomes x. */
function solveAugmented(system: Float64Array, size: number): void {
  const width = size + 1;
  for (let col = 0; col < size; col++) {
    let pivot = col;
    for (let row = col + 1; row < size; row++)
      if (Math.abs(system[row * width + col]) > Math.abs(system[pivot * width + col])) pivot = row;
    for (let k = col; k < width && pivot !== col; k++) {
      const held = system[col * width + k];
      system[col * width + k] = system[pivot * width + k];
      system[pivot * width + k] = held;
    }
    for (let row = col + 1; row < size; row++) {
      const factor = system[row * width + col] / system[col * width + col];
      for (let k = col + 1; k < width && factor !== 0; k++) system[row * width + k] -= factor * system[col * width + k];
    }
  }
  for (let row = size - 1; row >= 0; row--) {
    let value = system[row * width + size];
    for (let k = row + 1; k < size; k++) value -= system[row * width + k] * system[k * width + size];
    system[row * width + size] = value / system[row * width + row];
  }
}

/**
 * The quadratic programme of one minimax iteration: the step d that minimises ½ dᵀH⁻¹d + Σ_groups max (fₖ + aₖ·d)
 * within bounds. It is solved in the dual by an active-set method. Rows past the terms are the bounds, fₖ + aₖ·d ≤ 0:
 * first the upper one of each variable, then the lower.
 */
export class StepSolver {
  readonly values: Float64Array;
  readonly gradients: Float64Array;
  readonly step: Float64Array;
  /** Σ λₖ aₖ, which equals −H⁻¹d. */
  readonly pull: Float64Array;
  readonly multipliers: Float64Array;
  /** The rows whose multipliers may be above zero. */
  active: number[] = [];
  /** Each group's linearised maximum after the step. */
  readonly levels: Float64Array;
  private readonly scaled: Float64Array;
  private readonly system: Float64Array;
  private readonly size: number;
  private readonly groups: readonly number[];
  private readonly mostActive: number;

  constructor(size: number, groups: readonly number[], groupCount: number) {
    const rows = groups.length + 2 * size;
    this.size = size;
    this.groups = groups;
    this.mostActive = size + groupCount + 3;
    this.values = new Float64Array(rows);
    this.gradients = new Float64Array(rows * size);
    this.scaled = new Float64Array(rows * size);
    this.multipliers = new Float64Array(rows);
    this.step = new Float64Array(size);
    this.pull = new Float64Array(size);
    this.levels = new Float64Array(groupCount);
    this.system = new Float64Array((this.mostActive + groupCount + 1) ** 2);
    for (let variable = 0; variable < size; variable++) {
      this.gradients[(groups.length + variable) * size + variable] = 1;
      this.gradients[(groups.length + size + variable) * size + variable] = -1;
    }
  }

  /** Forgets the last solution, and starts from each group's largest term. */
  reset(): void {
    const largest = Array.from(this.levels, () => -1);
    this.groups.forEach((group, row) => {
      if (largest[group] < 0 || this.values[row] > this.values[largest[group]]) largest[group] = row;
    });
    this.active = largest;
    for (const row of largest) this.multipliers[row] = 1;
  }

  solve(inverseHessian: Float64Array): void {
    for (const row of this.active) this.scale(row, inverseHessian);
    for (let iteration = 0; iteration < 4 * this.mostActive; iteration++) {
      if (!this.moveMultipliers()) continue;
      this.takeStep();
      const row = this.mostViolated();
      if (row < 0 || this.active.length === this.mostActive) return;
      this.scale(row, inverseHessian);
      this.multipliers[row] = 0;
      this.active.push(row);
    }
    this.takeStep();
  }

  /** aₖ·d */
  change(row: number, step: Float64Array): number {
    const { size, gradients } = this;
    let total = 0;
    for (let k = 0; k < size; k++) total += gradients[row * size + k] * step[k];
    return total;
  }

  private scale(row: number, inverseHessian: Float64Array): void {
    const { size, gradients, scaled } = this;
    for (let i = 0; i < size; i++) {
      let total = 0;
      for (let k = 0; k < size; k++) total += inverseHessian[i * size + k] * gradients[row * size + k];
      scaled[row * size + i] = total;
    }
  }

  private fillSystem(order: number): void {
    const { active, size, gradients, scaled, system, groups } = this;
    const width = order + 1;
    system.fill(0, 0, order * width);
    for (let i = 0; i < active.length; i++) {
      for (let j = 0; j <= i; j++) {
        let total = 0;
        for (let k = 0; k < size; k++) total += gradients[active[i] * size + k] * scaled[active[j] * size + k];
        system[i * width + j] = system[j * width + i] = i === j ? total * (1 + RIDGE) + RIDGE ** 2 : total;
      }
      system[i * width + order] = this.values[active[i]];
      if (active[i] >= groups.length) continue;
      const level = active.length + groups[active[i]];
      system[i * width + level] = system[level * width + i] = 1;
    }
    for (let level = active.length; level < order; level++) system[level * width + order] = 1;
  }

  /** Moves toward the optimum on the working set. Returns false when a multiplier reaches zero first. */
  private moveMultipliers(): boolean {
    const { active, system, multipliers, levels } = this;
    const order = active.length + levels.length;
    this.fillSystem(order);
    solveAugmented(system, order);
    let share = 1;
    let blocking = -1;
    for (let i = 0; i < active.length; i++) {
      const target = system[i * (order + 1) + order];
      const reach = multipliers[active[i]] / (multipliers[active[i]] - target);
      if (target < 0 && reach < share) {
        share = reach;
        blocking = i;
      }
    }
    for (let i = 0; i < active.length; i++)
      multipliers[active[i]] += share * (system[i * (order + 1) + order] - multipliers[active[i]]);
    for (let group = 0; group < levels.length; group++)
      levels[group] = system[(active.length + group) * (order + 1) + order];
    if (blocking >= 0) active.splice(blocking, 1);
    return blocking < 0;
  }

  private takeStep(): void {
    const { size, step, pull, multipliers, scaled, gradients } = this;
    for (let k = 0; k < size; k++) step[k] = pull[k] = 0;
    for (const row of this.active) {
      for (let k = 0; k < size; k++) {
        step[k] -= multipliers[row] * scaled[row * size + k];
        pull[k] += multipliers[row] * gradients[row * size + k];
      }
    }
  }

  private mostViolated(): number {
    const { groups, values, levels, step, size } = this;
    let worst = SLACK;
    let found = -1;
    for (let row = 0; row < values.length; row++) {
      const bound = row - groups.length;
      const change =
        bound < 0 ? this.change(row, step) - levels[groups[row]] : bound < size ? step[bound] : -step[bound - size];
      if (values[row] + change > worst && !this.active.includes(row)) {
        worst = values[row] + change;
        found = row;
      }
    }
    return found;
  }
}
