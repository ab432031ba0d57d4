import {
  BlockFlags,
  Colors,
  DxfWriter,
  LWPolylineFlags,
  point2d,
  point3d,
  TextHorizontalAlignment,
  TextVerticalAlignment,
  Units,
  type vec3_t,
} from '@tarikjabiri/dxf';
import type { LayoutDrawing } from '../drawing.ts';
import { boxAround, ringsOf, type Point, type Polygon } from '../geometry/points.ts';
import {
  describeStack,
  dimensionsOf,
  letterHeight,
  plainText,
  portNames,
  unitedCopper,
  type Dimension,
} from './annotations.ts';

const LAYERS = {
  COPPER: Colors.Red,
  GROUND: Colors.Blue,
  OUTLINE: Colors.White,
  DRILL: Colors.Cyan,
  PARTS: Colors.Magenta,
  DIMENSIONS: Colors.Green,
  NOTES: Colors.White,
};
const STYLE = 'PORTWEAVE';

const spot = ([x, y]: Point): vec3_t => point3d(x, y);
const centred = (at: Point): object => ({
  horizontalAlignment: TextHorizontalAlignment.Center,
  verticalAlignment: TextVerticalAlignment.Middle,
  secondAlignmentPoint: spot(at),
});

/** A DIMENSION names an anonymous block with its picture, which most readers show in place of drawing their own. */
function addDimension(dxf: DxfWriter, dimension: Dimension, blockName: string, letter: number): void {
  const { from, to, line, strokes, text, textAt, upright } = dimension;
  const angle = upright ? 90 : 0;
  const block = dxf.document.blocks.addBlock(blockName, dxf.document.objects, false);
  block.flags = BlockFlags.AnonymousBlock;
  for (const [start, end] of strokes) block.addLine(spot(start), spot(end));
  block.addText(spot(textAt), letter, text, { ...centred(textAt), rotation: angle });
  const points = { definitionPoint: spot(line[1]), middlePoint: spot(textAt) };
  dxf.addLinearDim(spot(from), spot(to), { ...points, angle, blockName, styleName: STYLE, layerName: 'DIMENSIONS' });
}

/** Closed polylines in mm, one layer for each kind of thing. */
export function layoutDxf(drawing: LayoutDrawing, title: string): string {
  const dxf = new DxfWriter();
  const letter = letterHeight(drawing);
  dxf.setUnits(Units.Millimeters);
  for (const [name, colour] of Object.entries(LAYERS)) dxf.addLayer(name, colour, 'Continuous');
  Object.assign(dxf.addDimStyle(STYLE), { DIMTXT: letter, DIMTSZ: letter / 4, DIMDEC: 2 });
  const addRings = (layerName: keyof typeof LAYERS, rings: readonly Polygon[]): void => {
    for (const ring of rings)
      dxf.addLWPolyline(
        ring.map(([x, y]) => ({ point: point2d(x, y) })),
        { flags: LWPolylineFlags.Closed, layerName },
      );
  };
  addRings('OUTLINE', [drawing.outline]);
  addRings('GROUND', drawing.ground.flatMap(ringsOf));
  addRings('COPPER', unitedCopper(drawing).flatMap(ringsOf));
  addRings(
    'PARTS',
    drawing.parts.map(({ body }) => body),
  );
  for (const { at, drill } of drawing.vias) dxf.addCircle(spot(at), drill / 2, { layerName: 'DRILL' });
  dimensionsOf(drawing).forEach((dimension, index) => addDimension(dxf, dimension, `*D${index + 1}`, letter));
  const marks = [
    ...portNames(drawing),
    ...drawing.labels.map(({ section, at }) => ({ text: String(section + 1), at })),
  ];
  for (const { text, at } of marks) dxf.addText(spot(at), 0.75 * letter, text, { ...centred(at), layerName: 'NOTES' });
  const { left, bottom } = boxAround(drawing.outline);
  const key = drawing.labels.map(({ section, text }) => `${section + 1}: ${text.replace('×', 'x')}`);
  [title, describeStack(drawing), ...key, ...drawing.violations.map(({ message }) => message)].forEach((text, row) =>
    dxf.addText(point3d(left, bottom - (9 + 1.6 * row) * letter), 0.75 * letter, plainText(text), {
      layerName: 'NOTES',
    }),
  );
  return `${dxf.stringify()}\n`;
}
