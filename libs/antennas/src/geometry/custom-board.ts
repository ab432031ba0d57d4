import type { Board, Dielectric, Point2, Shape, Via } from '@portweave/solver';
import { checkPositive, ringsOf, withoutRepeats, type Figure } from './figures.ts';
import { imagesOf, type Reflection } from './mirrors.ts';
import { checkSimple, covers, cutAway, shapesOf, unite, type Ring } from './polygons.ts';
import { refuse, showPoint } from './refusal.ts';

export interface CustomBoard extends Dielectric {
  readonly outline: readonly Point2[];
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
      const point = overhang.find((corner) => !covers([{ outline }], corner)) ?? overhang[0];
      refuse(
        path,
        `reaches past the board's edge, at ${showPoint(point)}. Keep copper on the board, or use a plate for metal in the air.`,
      );
    }
    return [...copper, ...shapes];
  }, []);
  return unite(drawn);
}

export function boardOf(board: CustomBoard, reflections: readonly Reflection[]): Board {
  const { height, permittivity, lossTangent } = board;
  const outline = withoutRepeats(board.outline).map(reflections[0]);
  checkPositive(height, ['board', 'height']);
  checkSimple(outline, ['board']);
  const [top, bottom] = LAYERS.map((layer) => copperOf(board, layer, outline, reflections));
  const drawn = board.vias.map(({ at, diameter }, index): Via => {
    checkPositive(diameter, ['board', 'vias', index, 'diameter']);
    const bare = LAYERS.find((layer) => !covers({ top, bottom }[layer], at));
    if (bare)
      refuse(
        ['board', 'vias', index],
        `is at ${showPoint(at)}, where the ${bare} layer has no copper. Move it, or draw a pad there.`,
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
