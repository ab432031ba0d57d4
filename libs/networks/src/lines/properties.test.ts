import { describe, expect, it } from 'vitest';
import lines from '../fixtures/lines.json' with { type: 'json' };
import { BAND, MICROSTRIP, STRIPLINE } from '../fixtures/samples.ts';
import { Medium } from './medium.ts';
import { lineProperties, modeOf, widthFor } from './properties.ts';
import type { Board, LineModel } from './technology.ts';

const DB_PER_NEPER = 20 / Math.LN10;
const error = (ours: number, theirs: number): number => Math.abs(ours / theirs - 1);

describe('lines', () => {
  it.each(lines.scikitRf)('match scikit-rf in microstrip of $width m on $permittivity at $hz Hz', (theirs) => {
    const { height, thickness, permittivity } = theirs;
    const board = { ...MICROSTRIP, height, thickness, permittivity, lossTangent: 0.002 };
    const ours = lineProperties(board, theirs.width, theirs.hz);
    for (const figure of ['impedance', 'effectivePermittivity', 'dielectricLoss'] as const)
      expect(error(ours[figure], theirs[figure]), figure).toBeLessThan(0.01);
  });

  it.each(lines.field)('match the field of the $mode mode in $type of $width m on $permittivity', (theirs) => {
    const { type, height, thickness, permittivity, mode, width, gap } = theirs;
    const board = { ...STRIPLINE, type, height, thickness, permittivity } as Board;
    const propertiesAt = modeOf(board, mode as keyof LineModel, width, gap || undefined);
    const most = mode === 'single' || type === 'stripline' ? 0.01 : 0.03;
    expect(error(propertiesAt(1).impedance, theirs.impedance)).toBeLessThan(most);
    expect(error(propertiesAt(1).effectivePermittivity, theirs.effectivePermittivity)).toBeLessThan(most);
    expect(error(propertiesAt(theirs.hz).conductorLoss, theirs.conductorLoss)).toBeLessThan(
      mode === 'single' ? 0.03 : 0.2,
    );
  });

  it("give the thesis's stripline its impedances and its loss", () => {
    const { impedance, conductorLoss, dielectricLoss } = lineProperties(STRIPLINE, 0.95e-3, 775e6);
    expect(impedance).toBeCloseTo(50.1, 1);
    expect(lineProperties(STRIPLINE, 7.59e-3, 775e6).impedance).toBeCloseTo(10.2, 1);
    expect(DB_PER_NEPER * (conductorLoss + dielectricLoss)).toBeCloseTo(0.93, 1);
  });

  it('have only the losses that are asked for', () => {
    const dielectric = lineProperties({ ...STRIPLINE, losses: 'dielectric' }, 1e-3, 1e9);
    expect(dielectric.conductorLoss).toBe(0);
    expect(dielectric.dielectricLoss).toBeCloseTo((Math.PI * Math.sqrt(3) * 0.0023) / 0.299792458, 9);
    expect(lineProperties({ ...STRIPLINE, losses: 'none' }, 1e-3, 1e9)).toMatchObject({ dielectricLoss: 0 });
  });

  it.each([STRIPLINE, MICROSTRIP])('stay finite in $type on air, with metal of no thickness', (board) => {
    const air = { ...board, permittivity: 1, thickness: 0 };
    for (const mode of ['single', 'even', 'odd'] as const) {
      const properties = modeOf(air, mode, 1e-3, 1e-3)(2e9);
      expect(properties.effectivePermittivity).toBeCloseTo(1, 6);
      expect(properties.conductorLoss).toBeGreaterThan(0);
    }
  });

  it('find the width of an impedance', () => {
    expect(1e3 * widthFor(MICROSTRIP, 50, 775e6)).toBeCloseTo(1.97, 2);
  });

  it('are tabulated to a part in a million', () => {
    const [exact, table] = [false, true].map((tabulated) => new Medium(MICROSTRIP, BAND, tabulated));
    for (const width of [0.21e-3, 1.234e-3, 7.9e-3])
      exact
        .line(width)
        .forEach((value, at) =>
          expect(Math.abs(table.line(width)[at] - value)).toBeLessThan(1e-6 * Math.max(1, value)),
        );
  });
});
