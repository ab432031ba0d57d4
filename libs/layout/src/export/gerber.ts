import { showMm, type LayoutDrawing } from '../drawing.ts';
import type { Point, Polygon, Region } from '../geometry/points.ts';
import { areaOf, solid } from '../geometry/polygons.ts';
import { describeStack, plainText, unitedCopper } from './annotations.ts';

export interface TextFile {
  readonly name: string;
  readonly content: string;
}

const PROFILE_PEN = 0.05;

/** Format 4.6: whole nanometres. */
const coordinates = ([x, y]: Point): string => `X${Math.round(x * 1e6)}Y${Math.round(y * 1e6)}`;
const contour = (ring: Polygon): string[] =>
  [...ring, ring[0]].map((point, index) => `${coordinates(point)}D0${index === 0 ? 2 : 1}*`);
const filled = (ring: Polygon): string[] => ['G36*', ...contour(ring), 'G37*'];

/** The largest first, so that clearing a hole never erases an island in it. */
function regions(copper: readonly Region[], purpose: string): string[] {
  const largestFirst = copper.toSorted((a, b) => areaOf([solid(b.points)]) - areaOf([solid(a.points)]));
  const draw = ({ points, holes }: Region): string[] => [
    ...filled(points),
    ...holes.flatMap((hole) => ['%LPC*%', ...filled(hole), '%LPD*%']),
  ];
  // Some readers take a file with no aperture for the obsolete format without any.
  return [`%TA.AperFunction,${purpose}*%`, `%ADD10C,${PROFILE_PEN}*%`, 'D10*', ...largestFirst.flatMap(draw), '%TD*%'];
}

function gerber(fileFunction: string, comments: readonly string[], body: readonly string[]): string {
  return [
    ...comments.map((comment) => `G04 ${plainText(comment)}*`),
    '%TF.Part,Single*%',
    `%TF.FileFunction,${fileFunction}*%`,
    '%TF.FilePolarity,Positive*%',
    '%TF.SameCoordinates,Original*%',
    '%FSLAX46Y46*%',
    '%MOMM*%',
    '%LPD*%',
    'G01*',
    ...body,
    'M02*\n',
  ].join('\n');
}

/** Excellon, in the XNC subset: millimetres with decimal points. */
function drillFile({ vias }: LayoutDrawing, layers: number): string {
  const sizes = [...new Set(vias.map(({ drill }) => drill))];
  const tool = (index: number): string => `T${String(index + 1).padStart(2, '0')}`;
  const hits = (size: number): string[] =>
    vias.filter(({ drill }) => drill === size).map(({ at }) => `X${at[0].toFixed(4)}Y${at[1].toFixed(4)}`);
  return [
    'M48',
    `; #@! TF.FileFunction,Plated,1,${layers},PTH`,
    'METRIC',
    ...sizes.map((size, index) => `${tool(index)}C${size.toFixed(3)}`),
    '%',
    'G05',
    ...sizes.flatMap((size, index) => [tool(index), ...hits(size)]),
    'M30\n',
  ].join('\n');
}

/** Gerber X2 for each copper layer and the outline, and a drill file where there are vias. All are seen from the top. */
export function gerberFiles(drawing: LayoutDrawing, title: string): TextFile[] {
  const { size, violations } = drawing;
  const stack = drawing.layer === 'inner' ? ['top', 'inner', 'bottom'] : ['top', 'bottom'];
  const comments = [
    `Portweave: ${title}`,
    `${showMm(size.length)} x ${showMm(size.width)} mm, ${describeStack(drawing)}`,
    ...violations.map(({ message }) => `BREAKS A RULE: ${message}`),
  ];
  const copper = stack.map((layer, index) => {
    const place = `Copper,L${index + 1},${layer === 'top' ? 'Top' : layer === 'inner' ? 'Inr' : 'Bot'}`;
    const [kind, body] =
      layer === drawing.layer
        ? ['Signal', regions(unitedCopper(drawing), 'EtchedComponent')]
        : ['Plane', regions(drawing.ground, 'Conductor')];
    return { name: `copper-${layer}.gbr`, content: gerber(`${place},${kind}`, comments, body) };
  });
  const profile = [
    '%TA.AperFunction,Profile*%',
    `%ADD10C,${PROFILE_PEN}*%`,
    '%TD*%',
    'D10*',
    ...contour(drawing.outline),
  ];
  return [
    ...copper,
    { name: 'outline.gbr', content: gerber('Profile,NP', comments, profile) },
    ...(drawing.vias.length > 0 ? [{ name: 'plated.drl', content: drillFile(drawing, stack.length) }] : []),
  ];
}
