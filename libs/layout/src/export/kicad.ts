import { MM_PER_METRE, showMm, type LayoutDrawing } from '../drawing.ts';
import { boxAround, moved, type Point, type Polygon, type Region } from '../geometry/points.ts';
import { encloses, withoutHoles } from '../geometry/polygons.ts';
import { VIA_RING } from '../site.ts';
import { describeStack, identifierOf, plainText, unitedCopper } from './annotations.ts';

/** KiCad 7, the first with net ties. */
const FORMAT_VERSION = 20221018;
const GROUND_PAD = 'GND';
const PORT_PAD_LENGTH = 0.5;

/** KiCad's y runs downward. */
const pair = ([x, y]: Point): string => `${showMm(x, 6)} ${showMm(-y, 6)}`;

const polygon = (points: Polygon, layer: string, pen: number): string =>
  `(fp_poly (pts ${points.map((point) => `(xy ${pair(point)})`).join(' ')}) (stroke (width ${pen}) (type solid)) (fill ${pen > 0 ? 'none' : 'solid'}) (layer "${layer}"))`;
const text = (kind: string, words: string, at: Point, layer: string, size: number): string =>
  `(fp_text ${kind} "${words}" (at ${pair(at)}) (layer "${layer}") (effects (font (size ${size} ${size}) (thickness ${size * 0.15}))${layer.startsWith('B') ? ' (justify mirror)' : ''}))`;

interface Pad {
  readonly name: string;
  readonly at: Point;
  readonly shape: string;
}

function padsOf(drawing: LayoutDrawing, side: string, vias: LayoutDrawing['vias']): Pad[] {
  const land = (name: string, at: Point, along: Point, [length, width]: Point, layers: string): Pad => {
    const angle = showMm((Math.atan2(along[1], along[0]) * 180) / Math.PI, 4);
    return {
      name,
      at,
      shape: `smd rect (at ${pair(at)} ${angle}) (size ${showMm(length, 6)} ${showMm(width, 6)}) (layers ${layers})`,
    };
  };
  const open = `"${side}.Cu" "${side}.Mask"`;
  const ports = drawing.ports.map(({ name, at, heading, width }) => {
    const length = Math.min(PORT_PAD_LENGTH, width / 2);
    return land(name, moved(at, heading, length / 2), heading, [length, Math.min(width, 2 * length)], open);
  });
  const parts = drawing.parts.flatMap(({ reference, pads, lands }) =>
    pads.map((at, pin) => {
      const { left, right, bottom, top } = boxAround(lands[pin]);
      return land(`${reference}.${pin + 1}`, at, [1, 0], [right - left, top - bottom], `${open} "${side}.Paste"`);
    }),
  );
  const holes = vias.map(({ at, drill }) => {
    const size = showMm(drill + 2 * VIA_RING * MM_PER_METRE, 6);
    return {
      name: GROUND_PAD,
      at,
      shape: `thru_hole circle (at ${pair(at)}) (size ${size} ${size}) (drill ${drill}) (layers "*.Cu") (zone_connect 2)`,
    };
  });
  return [...ports, ...parts, ...holes];
}

/** A pad may stand in only one group, so all copper that reaches ground makes one. */
function netTies(copper: readonly Region[], pads: readonly Pad[]): string[][] {
  const groups = copper.map((region) => pads.filter(({ at }) => encloses(region, at)).map(({ name }) => name));
  const grounded = groups.filter((names) => names.includes(GROUND_PAD)).flat();
  return [...groups.filter((names) => !names.includes(GROUND_PAD)), grounded]
    .map((names) => [...new Set(names)])
    .filter((names) => names.length > 1);
}

/** The network's copper as one footprint. Pads that the copper joins form a net tie, so that each keeps its own net. */
export function kicadFootprint(drawing: LayoutDrawing, title: string): string {
  const side = drawing.layer === 'bottom' ? 'B' : 'F';
  const copper = unitedCopper({ copper: drawing.copper.filter(({ kind }) => kind !== 'antenna') });
  const pads = padsOf(
    drawing,
    side,
    drawing.vias.filter(({ at }) => copper.some((region) => encloses(region, at))),
  );
  const ties = netTies(copper, pads);
  const { left, right, bottom, top } = boxAround(drawing.outline);
  const name = identifierOf(title);
  const items = [
    `(layer "${side}.Cu")`,
    `(descr "${plainText(`${title}: ${describeStack(drawing)}`)}")`,
    '(attr smd exclude_from_pos_files exclude_from_bom)',
    ...(ties.length > 0 ? [`(net_tie_pad_groups ${ties.map((names) => `"${names.join(', ')}"`).join(' ')})`] : []),
    text('reference', 'REF**', [(left + right) / 2, top + 2], `${side}.SilkS`, 1),
    text('value', name, [(left + right) / 2, bottom - 2], `${side}.Fab`, 1),
    ...drawing.parts.map(({ reference, pads: [at] }) => text('user', reference, at, `${side}.Fab`, 0.4)),
    ...copper.flatMap(withoutHoles).map((points) => polygon(points, `${side}.Cu`, 0)),
    ...drawing.parts.map(({ body }) => polygon(body, `${side}.Fab`, 0.05)),
    polygon(drawing.outline, 'Dwgs.User', 0.1),
    ...pads.map((pad) => `(pad "${pad.name}" ${pad.shape})`),
  ];
  return `(footprint "${name}" (version ${FORMAT_VERSION}) (generator portweave)\n${items.map((item) => `  ${item}\n`).join('')})\n`;
}
