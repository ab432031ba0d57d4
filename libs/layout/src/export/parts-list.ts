import { writeCsv, type CsvCell } from '@portweave/input/csv';
import { showMm, type LayoutDrawing } from '../drawing.ts';
import { midpoint, minus, type Point } from '../geometry/points.ts';
import { describeStack } from './annotations.ts';

const KINDS: Readonly<Record<string, string>> = { L: 'inductor', C: 'capacitor', Z: "vendor's part" };

const placement = (at: Point, [x, y]: Point): number[] =>
  [...at, ((Math.atan2(y, x) * 180) / Math.PI + 360) % 360].map((each) => Number(showMm(each, 3)));

/** The board, its connectors and its parts, with the place of each for assembly. */
export function partsList(drawing: LayoutDrawing): string {
  const { size, layer } = drawing;
  const connected = drawing.ports.filter(({ name }) => drawing.board === 'own' || name.startsWith('G'));
  const rows: CsvCell[][] = [
    ['Reference', 'Kind', 'Value', 'Package', 'Section', 'Layer', 'X (mm)', 'Y (mm)', 'Rotation (deg)'],
    ['PCB', 'board', describeStack(drawing), `${showMm(size.length)} x ${showMm(size.width)} mm`, '', '', '', '', ''],
    ...connected.map(({ name, at, heading }) => [
      name,
      'connector',
      '50 ohm',
      '',
      '',
      layer,
      ...placement(at, heading),
    ]),
    ...drawing.parts.map(({ reference, value, package: chip, section, pads }) => [
      ...[reference, KINDS[reference[0]], value, chip, section + 1, layer],
      ...placement(midpoint(...pads), minus(pads[1], pads[0])),
    ]),
  ];
  return writeCsv(rows);
}
