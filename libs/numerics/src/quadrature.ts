export interface Quadrature {
  readonly nodes: Float64Array;
  readonly weights: Float64Array;
}

/** The Gauss-Legendre rule on [from, to], by Newton's method on the Legendre polynomial. */
export function gaussLegendre(order: number, from = 0, to = 1): Quadrature {
  const nodes = new Float64Array(order);
  const weights = new Float64Array(order);
  for (let index = 0; index < order; index++) {
    let x = -Math.cos((Math.PI * (index + 0.75)) / (order + 0.5));
    let slope = 1;
    for (let iteration = 0; iteration < 8; iteration++) {
      let [previous, value] = [1, x];
      for (let n = 2; n <= order; n++) [previous, value] = [value, ((2 * n - 1) * x * value - (n - 1) * previous) / n];
      slope = (order * (x * value - previous)) / (x * x - 1);
      x -= value / slope;
    }
    nodes[index] = from + ((to - from) * (x + 1)) / 2;
    weights[index] = (to - from) / ((1 - x * x) * slope * slope);
  }
  return { nodes, weights };
}
