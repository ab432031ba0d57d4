import type { Board, Dielectric, Point2, Shape, Via } from '@portweave/solver';
import { checkRing } from '@portweave/solver/checks/check-sheets';
import { shapesTouch, type Ring } from '@portweave/solver/geometry/polygons';
import { placeName } from '@portweave/solver/geometry/vectors';
import { checkPositive, ringsOf, withoutRepeats, type Figure } from './figures.ts';
import { imagesOf, type Reflection } from './mirrors.ts';
import { cutAway, rectangle, shapesOf, unite } from './polygons.ts';
import { checkAt, refuse } from './refusal.ts';

/** Any outline, or a rectangle from the origin. */
type Footprint = { readonly outline: Ring } | { readonly length: number; readonly width: number };

export type CustomBoard = Footprint & Stack;

interface Stack extends Dielectric {
  readonly height: number;
  /** Of the copper; absent or 0 is an ideal sheet. */
  readonly thickness?: number;
  readonly top: readonly Figure[];
  readonly bottom: readonly Figure[];
  readonly vias: readonly { readonly at: Point2; readonly diameter: number }[];
}

export const LAYERS = ['top', 'bottom'] as const;

function copperOf(
  board: CustomBoard,
  layer: 'top' | 'bottom',
  outline: Ring,
  reflections: readonly Reflection[],
): Shape[] {
  const drawn = board[layer].reduce<Shape[]>((copper, figure, index) => {
    const path = ['board', layer, index];
    const rings = ringsOf(figure, path);
    const shapes = shapesOf(reflections.flatMap((reflect) => rings.map((ring) => ring.map(reflect))));
    if (figure.cut) {
      if (copper.length === 0) refuse(path, 'is a cut, but no copper is drawn before it. List the copper first.');
      return cutAway(copper, shapes);
    }
    const overhang = cutAway(shapes, [{ outline }]).flatMap((shape) => shape.outline);
    if (overhang.length > 0) {
      const point = overhang.find((corner) => !shapesTouch([{ outline }], corner)) ?? overhang[0];
      refuse(
        path,
        `reaches past the board's edge, at ${placeName(point)}. Keep copper on the board, or use a plate for metal in the air.`,
      );
    }
    return [...copper, ...shapes];
  }, []);
  return unite(drawn);
}

function outlineOf(footprint: Footprint): Ring {
  if ('outline' in footprint) return withoutRepeats(footprint.outline);
  for (const side of ['length', 'width'] as const) checkPositive(footprint[side], ['board', side]);
  return rectangle([0, 0], [footprint.length, footprint.width]);
}

export function boardOf(board: CustomBoard, reflections: readonly Reflection[]): Board {
  const { height, permittivity, lossTangent } = board;
  const outline = outlineOf(board).map(reflections[0]);
  checkPositive(height, ['board', 'height']);
  checkAt(['board'], checkRing, outline);
  const [top, bottom] = LAYERS.map((layer) => copperOf(board, layer, outline, reflections));
  const drawn = board.vias.map(({ at, diameter }, index): Via => {
    checkPositive(diameter, ['board', 'vias', index, 'diameter']);
    const bare = LAYERS.find((layer) => !shapesTouch({ top, bottom }[layer], at));
    if (bare)
      refuse(
        ['board', 'vias', index],
        `is at ${placeName(at)}, where the ${bare} layer has no copper. Move it, or draw a pad there.`,
      );
    return { at, radius: diameter / 2 };
  });
  const vias = imagesOf(
    drawn,
    reflections,
    (via, reflect) => ({ ...via, at: reflect(via.at) }),
    ({ at }) => [at],
  );
  return { outline, height, permittivity, lossTangent, top, bottom, vias };
}
