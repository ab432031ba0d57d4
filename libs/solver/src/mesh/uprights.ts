import { InputError } from '@portweave/input';
import { sidesOf, type Segment } from '../geometry/polygons.ts';
import { imageHolding, type Symmetry } from '../geometry/symmetry.ts';
import { terminalName, terminalsOf, topOf, viasOf } from '../geometry/terminals.ts';
import { atHeight, between2, placeName } from '../geometry/vectors.ts';
import type { Structure } from '../structure.ts';
import { halfThrough, uprightPatch, type Branch, type Cell } from './cells.ts';
import { contactOn, openingOn, sharedStretches, strokeBetween, type Side } from './joints.ts';
import { squareAround } from './stacks.ts';

interface Sheet {
  readonly line: Segment;
  readonly name: string;
  readonly terminal?: number;
}

function sheetsOf(structure: Structure, { mirrors, meshedTerminals }: Symmetry): Sheet[] {
  const vias = viasOf(structure).flatMap(({ at, radius }, via) =>
    imageHolding(mirrors, atHeight(at, 0)) === 0
      ? sidesOf(squareAround(at, radius)).map((line) => ({ line, name: `Via ${via + 1}` }))
      : [],
  );
  const ports = meshedTerminals.flatMap((index, terminal): Sheet[] => {
    const port = terminalsOf(structure)[index];
    return port.kind === 'across'
      ? [{ line: [port.from, port.to], name: terminalName(structure, index), terminal }]
      : [];
  });
  return [...vias, ...ports];
}

/** Adds the cells of vias and of ports across the substrate, and returns the branches that run up through them. */
export function addUprights(structure: Structure, symmetry: Symmetry, cells: Cell[], sides: readonly Side[]): Branch[] {
  const { board, stripline, microstrip } = structure;
  const top = topOf(structure);
  const height = stripline ? stripline.height / 2 : ((board ?? microstrip)?.height ?? 0);
  const layers = board ? [top, 0] : [top];
  return sheetsOf(structure, symmetry).flatMap(({ line, name, terminal }) => {
    const strokes = layers.map((z) => strokeBetween(atHeight(line[0], z), atHeight(line[1], z)));
    const contacts = strokes.flatMap((stroke) => sides.flatMap((side) => contactOn(stroke, side) ?? []));
    return sharedStretches(strokes[0], contacts).map(([start, end, touching]) => {
      const [from, to] = [start, end].map((at) => between2(...line, at / strokes[0].length));
      const ends = strokes.map((stroke, layer) => {
        const side = touching.find((one) => contactOn(stroke, one));
        if (side) return halfThrough(cells, side.cell, openingOn(side, stroke, start, end), layer === 0 ? -1 : 1);
        throw new InputError(
          `${name} finds no metal on the ${layer === 0 ? 'top' : 'bottom'} layer at ${placeName(between2(from, to))}. ` +
            'Move it, or make it narrower, so that all of it lies on the metal.',
        );
      });
      const source: Cell['source'] = terminal === undefined ? undefined : { terminal, field: [0, 0, 1 / height] };
      cells.push({ ...uprightPatch(from, to, top - height, top), upright: true, source });
      return { halves: [...ends, { cell: cells.length - 1, outflow: 0, modes: [0, height, 0, 0] }] };
    });
  });
}
