import {
  add,
  complex,
  congruence,
  identity,
  matrixOf,
  multiply,
  scale,
  solve,
  subtract,
  transpose,
  zeros,
  type Matrix,
} from '@portweave/numerics';
import { REFERENCE_OHMS } from '@portweave/rf';
import { addScaled, dotProduct } from '../operator/arrays.ts';
import type { System } from '../operator/system.ts';
import { ohm, surfaceResistance } from './factorise.ts';
import { applyTerms, DIELECTRIC_TERM, METAL_TERM, termWeights, type Expansion } from './terms.ts';

export interface ComplexVector {
  readonly re: Float64Array;
  readonly im: Float64Array;
}

/** A sector's answer to a unit wave into each of its terminals. */
export interface Response {
  readonly wavenumber: number;
  readonly s: Matrix;
  /** One column for each terminal, in the model's basis. */
  readonly coefficients: Matrix;
}

/** A vector with less than this share of its length outside the basis adds nothing to it. */
const DEPENDENT = 1e-9;

/** Σ vectors × a column of complex coefficients. */
export function combine(vectors: readonly Float64Array[], coefficients: Matrix, column: number): ComplexVector {
  const [re, im] = [new Float64Array(vectors[0].length), new Float64Array(vectors[0].length)];
  for (let row = 0; row < coefficients.rows; row++) {
    addScaled(re, vectors[row], coefficients.data[2 * (row * coefficients.cols + column)]);
    addScaled(im, vectors[row], coefficients.data[2 * (row * coefficients.cols + column) + 1]);
  }
  return { re, im };
}

/** A sector's equations projected on a few real currents. A real basis keeps them reciprocal and passive. */
export class ReducedModel {
  readonly basis: Float64Array[] = [];
  readonly #system: System;
  readonly #expansion: Expansion;
  /** By basis vector, then term. */
  readonly #products: Float64Array[][] = [];
  /** By row, column up to the row, and term. */
  readonly #projected: Float64Array[][] = [];
  /** By basis vector, then terminal. */
  readonly #drives: number[][] = [];

  constructor(system: System, expansion: Expansion) {
    this.#system = system;
    this.#expansion = expansion;
  }

  /** Takes over the vectors, and adds what is new in them to the basis. */
  extend(vectors: readonly Float64Array[]): void {
    const known = this.basis.length;
    for (const vector of vectors) {
      const before = Math.sqrt(dotProduct(vector, vector));
      for (const other of [...this.basis, ...this.basis]) addScaled(vector, other, -dotProduct(vector, other));
      const after = Math.sqrt(dotProduct(vector, vector));
      if (after > DEPENDENT * before) this.basis.push(vector.map((value) => value / after));
    }
    if (this.basis.length === known) return;
    this.#products.push(...applyTerms(this.#system, this.#expansion, this.basis.slice(known)));
    for (let row = known; row < this.basis.length; row++) {
      const products = this.#products[row];
      this.#projected.push(
        this.basis
          .slice(0, row + 1)
          .map((vector) => Float64Array.from(products, (product) => dotProduct(product, vector))),
      );
      this.#drives.push(this.#system.drives.map((drive) => dotProduct(drive, this.basis[row])));
    }
  }

  /** With the first `size` vectors of the basis. */
  respond(wavenumber: number, size = this.basis.length): Response {
    const weights = termWeights(this.#system, this.#expansion, wavenumber);
    const [re, im] = [
      Float64Array.from(weights, (weight) => weight.re),
      Float64Array.from(weights, (weight) => weight.im),
    ];
    const matrix = zeros(size);
    for (let row = 0; row < size; row++) {
      for (let col = 0; col <= row; col++) {
        const terms = this.#projected[row][col];
        matrix.data[2 * (row * size + col)] = matrix.data[2 * (col * size + row)] = dotProduct(terms, re);
        matrix.data[2 * (row * size + col) + 1] = matrix.data[2 * (col * size + row) + 1] = dotProduct(terms, im);
      }
    }
    const drives = matrixOf(size, this.#system.drives.length, (row, col) => complex(this.#drives[row][col]));
    const coefficients = solve(matrix, scale(drives, complex(0, excitation(wavenumber))));
    const currents = multiply(transpose(drives), coefficients);
    return { wavenumber, coefficients, s: subtract(identity(drives.cols), scale(currents, Math.sqrt(REFERENCE_OHMS))) };
  }

  /** The form that gives the power turned into heat. */
  heat({ wavenumber, coefficients }: Response): Matrix {
    const term = (index: number, factor: number): Matrix =>
      matrixOf(coefficients.rows, coefficients.rows, (row, col) =>
        complex(factor * this.#projected[Math.max(row, col)][Math.min(row, col)][index]),
      );
    const metal = term(METAL_TERM, surfaceResistance(wavenumber, this.#system.conductivity));
    return congruence(add(metal, term(DIELECTRIC_TERM, 1 / ohm(wavenumber))), coefficients);
  }

  /** What a response leaves unmet of the full equations, for each terminal. */
  residuals({ wavenumber, coefficients }: Response): ComplexVector[] {
    const weights = termWeights(this.#system, this.#expansion, wavenumber);
    return this.#system.drives.map((drive, column) => {
      const residual = { re: new Float64Array(drive.length), im: drive.map((value) => value * excitation(wavenumber)) };
      weights.forEach((weight, term) => {
        const { re, im } = combine(
          this.#products.map((products) => products[term]),
          coefficients,
          column,
        );
        addScaled(residual.re, re, -weight.re);
        addScaled(residual.re, im, weight.im);
        addScaled(residual.im, re, -weight.im);
        addScaled(residual.im, im, -weight.re);
      });
      return residual;
    });
  }
}

/** A unit wave comes from a source of 2√R₀ volts. */
const excitation = (wavenumber: number): number => 2 * Math.sqrt(REFERENCE_OHMS) * ohm(wavenumber);
