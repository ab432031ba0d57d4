import { MM } from '@portweave/campaign';
import {
  circuitNPort,
  lineProperties,
  PACKAGES,
  type Board,
  type Circuit,
  type LineProperties,
} from '@portweave/networks';
import { modeOf } from '@portweave/networks/lines/properties';
import { maxAbs, subtract } from '@portweave/numerics';
import { readFileSync } from 'node:fs';
import type { Comparison, ValidationCase } from '../case.ts';

interface StoredLine extends Pick<Board, 'type' | 'height' | 'thickness' | 'permittivity'> {
  readonly mode: 'single' | 'even' | 'odd';
  readonly width: number;
  readonly gap: number;
  readonly hz: number;
  readonly impedance: number;
}

const fixture = (name: string): unknown =>
  JSON.parse(readFileSync(new URL(`../../../libs/networks/src/fixtures/${name}.json`, import.meta.url), 'utf8'));

const lines = fixture('lines') as Record<'scikitRf' | 'field', StoredLine[]>;
const circuits = fixture('circuits') as {
  source: string;
  frequenciesHz: number[];
  cases: (Pick<Circuit, 'ports' | 'connectorDelay' | 'sections'> & { s: number[][] })[];
};

const STRIPLINE: Board = {
  type: 'stripline',
  permittivity: 3,
  lossTangent: 0,
  height: 1.6e-3,
  thickness: 34e-6,
  conductivity: Infinity,
  losses: 'none',
};
const MICROSTRIP: Board = { ...STRIPLINE, type: 'microstrip', height: 0.8e-3 };
const IDEAL = { technology: { type: 'ideal', losses: 'all' }, junctions: 'plain', package: PACKAGES['0402'] } as const;

const worstError = (stored: readonly StoredLine[], ours: (each: StoredLine) => LineProperties): number =>
  100 * Math.max(...stored.map((each) => Math.abs(ours(each).impedance / each.impedance - 1)));

const lineModels: ValidationCase = {
  title: 'Line models',
  method:
    'Microstrip against scikit-rf up to 10 GHz; every kind of line against a finite-difference solution of its cross-section, with 34 µm of metal; and the impedances that the thesis prints.',
  run() {
    const field = (figure: string, tolerance: number, type: Board['type'], isSingle: boolean): Comparison => ({
      figure: `${figure} against the field, largest error in impedance, %`,
      ours: worstError(
        lines.field.filter((each) => each.type === type && (each.mode === 'single') === isSingle),
        (each) => modeOf({ ...STRIPLINE, ...each }, each.mode, each.width, each.gap || undefined)(1),
      ),
      theirs: 0,
      tolerance,
    });
    const printed = (table: string, board: Board, width: number, theirs: number, reason?: string): Comparison => ({
      figure: `Table ${table}, ${board.type} of ${width} mm, Ω`,
      ours: lineProperties(board, width * MM, 775e6).impedance,
      theirs,
      ...(reason ? { reason } : { tolerance: theirs / 100 }),
    });
    const slip = "The table's width and impedance do not belong together: its other widths follow Wheeler's formula.";
    return [
      {
        figure: 'Microstrip against scikit-rf, largest error in impedance, %',
        ours: worstError(lines.scikitRf, (each) => lineProperties({ ...MICROSTRIP, ...each }, each.width, each.hz)),
        theirs: 0,
        tolerance: 1,
      },
      field('Microstrip', 1, 'microstrip', true),
      field('Stripline', 1, 'stripline', true),
      field('Coupled stripline', 1, 'stripline', false),
      {
        ...field('Coupled microstrip', 3, 'microstrip', false),
        reason:
          "Kirschning and Jansen's formulas are for thin strips, and the correction for thick ones is approximate.",
      },
      printed('4-3', STRIPLINE, 0.95, 50),
      printed('4-3', STRIPLINE, 2.57, 25.5),
      printed('4-4', STRIPLINE, 2.78, 24.84, slip),
      printed('4-4', STRIPLINE, 0.79, 58.3, slip),
      printed('4-5', STRIPLINE, 7.59, 10.2),
      printed('4-5', STRIPLINE, 3.38, 20.5),
      printed('6-6', MICROSTRIP, 0.29, 119.7),
      printed('6-6', MICROSTRIP, 1.97, 50),
      printed('6-6', MICROSTRIP, 5.99, 22.4),
    ];
  },
};

const evaluator: ValidationCase = {
  title: 'The circuit evaluator',
  method: `${circuits.cases.length} random circuits of ideal lines, bridges, stubs, coupled lines and lossy parts, for one to four antennas, against the \`Circuit\` of ${circuits.source}.`,
  run() {
    const errors = circuits.cases.flatMap(({ s, ...circuit }) =>
      circuitNPort({ ...IDEAL, ...circuit }, circuits.frequenciesHz).s.map((matrix, index) =>
        maxAbs(subtract(matrix, { ...matrix, data: Float64Array.from(s[index]) })),
      ),
    );
    return [
      { figure: 'Largest difference in any S, parts in 10⁹', ours: 1e9 * Math.max(...errors), theirs: 0, tolerance: 1 },
    ];
  },
};

export const cases: ValidationCase[] = [lineModels, evaluator];
