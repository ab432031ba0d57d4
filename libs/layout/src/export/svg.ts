import { showMm, type LayoutDrawing } from '../drawing.ts';
import { boxAround, moved, ringsOf, type Point, type Polygon } from '../geometry/points.ts';
import { describeStack, dimensionsOf, letterHeight, portNames, unitedCopper } from './annotations.ts';

const COLOURS = { board: '#f4f1e6', ground: '#cfdcd2', copper: '#c46f2d', ink: '#1c1c1c', fault: '#c1121f' };
/** About the width of a letter, in heights. */
const LETTER_WIDTH = 0.56;

const escaped = (text: string): string =>
  text.replace(/\p{Cc}/gu, ' ').replace(/[&<>"']/g, (sign) => `&#${sign.charCodeAt(0)};`);
const number = (mm: number): string => showMm(mm, 4);
/** SVG's y runs downward. */
const pair = ([x, y]: Point): string => `${number(x)} ${number(-y)}`;
const shape = (rings: readonly Polygon[], style: string): string =>
  `<path d="${rings.map((ring) => `M${ring.map(pair).join('L')}Z`).join('')}" fill-rule="evenodd" ${style}/>`;
const circle = ([x, y]: Point, radius: number, style: string): string =>
  `<circle cx="${number(x)}" cy="${number(-y)}" r="${number(radius)}" ${style}/>`;
const text = (at: Point, words: string, style = '', upright = false): string =>
  `<text transform="translate(${pair(at)})${upright ? ' rotate(-90)' : ''}" dy="0.35em" ${style}>${escaped(words)}</text>`;

function boardOf(drawing: LayoutDrawing, pen: string): string[] {
  return [
    shape([drawing.outline], `fill="${COLOURS.board}"`),
    shape(drawing.ground.flatMap(ringsOf), `id="ground" fill="${COLOURS.ground}"`),
    shape(unitedCopper(drawing).flatMap(ringsOf), `id="copper" fill="${COLOURS.copper}"`),
    shape([drawing.outline], `id="outline" fill="none" ${pen}`),
    ...drawing.vias.map(({ at, drill }) => circle(at, drill / 2, '')),
    ...drawing.parts.map(({ body }) => shape([body], '')),
  ];
}

function marksOf(drawing: LayoutDrawing, letter: number, pen: string): string[] {
  const small = `font-size="${number(0.75 * letter)}"`;
  const isPart = (at: Point): boolean =>
    drawing.parts.some(({ pads }) => Math.hypot(pads[0][0] - at[0], pads[0][1] - at[1]) < 1.5);
  return [
    ...dimensionsOf(drawing).flatMap(({ strokes, text: words, textAt, upright }) => [
      `<path d="${strokes.map(([from, to]) => `M${pair(from)}L${pair(to)}`).join('')}" ${pen} opacity="0.6"/>`,
      text(textAt, words, '', upright),
    ]),
    ...portNames(drawing).map(({ text: name, at }) => text(at, name, 'font-weight="bold"')),
    ...drawing.labels
      .filter(({ at }) => !isPart(at))
      .flatMap(({ section, at }) => [
        circle(at, 0.55 * letter, `fill="#fff" ${pen}`),
        text(at, String(section + 1), small),
      ]),
    ...drawing.parts.map(({ reference, pads }) => text(moved(pads[1], [1, 1], 0.3 + 0.6 * letter), reference, small)),
    ...drawing.violations.map(({ at }) =>
      circle(at, letter, `fill="none" stroke="${COLOURS.fault}" stroke-width="${number(letter / 6)}"`),
    ),
  ];
}

/** A dimensioned drawing at true size, with a key to its sections. */
export function layoutSvg(drawing: LayoutDrawing, title: string): string {
  const letter = letterHeight(drawing);
  const pen = `stroke="${COLOURS.ink}" stroke-width="${number(letter / 20)}"`;
  const box = boxAround([...drawing.outline, ...drawing.copper.flatMap(({ points }) => points)]);
  const key = [
    { words: title, style: 'font-weight="bold"' },
    { words: `${describeStack(drawing)}. Dimensions in mm.`, style: '' },
    ...drawing.labels.map(({ section, text: words }) => ({ words: `${section + 1}: ${words}`, style: '' })),
    ...drawing.violations.map(({ message }) => ({ words: message, style: `fill="${COLOURS.fault}"` })),
  ];
  const [left, top, keyTop] = [box.left - 10 * letter, box.top + 6 * letter, box.bottom - 9 * letter];
  const keyWidth = Math.max(...key.map(({ words }) => words.length)) * LETTER_WIDTH * letter;
  const [width, height] = [
    Math.max(box.right + 7 * letter - left, keyWidth + 4 * letter),
    top - keyTop + 1.5 * letter * key.length,
  ].map(number);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}mm" height="${height}mm" viewBox="${pair([left, top])} ${width} ${height}" role="img" font-family="sans-serif" font-size="${number(letter)}" text-anchor="middle" fill="${COLOURS.ink}">`,
    `<title>${escaped(title)}</title>`,
    `<rect x="${number(left)}" y="${number(-top)}" width="${width}" height="${height}" fill="#fff"/>`,
    ...boardOf(drawing, pen),
    ...marksOf(drawing, letter, pen),
    ...key.map(({ words, style }, row) =>
      text([left + 2 * letter, keyTop - 1.5 * letter * row], words, `text-anchor="start" ${style}`),
    ),
    '</svg>\n',
  ].join('\n');
}
