import type { BARE_DESIGN, DesignResult, PointResult } from '@portweave/campaign';
import { BARE_PEN, DISTINCT_PENS, penAt, type Pen } from '../plot/palette.ts';
import { byMerit, objectiveOf } from './ranking.ts';

/** Only its type is imported, which keeps the campaign parser out of the browser. */
const BARE: typeof BARE_DESIGN = 'none';

export const isBare = (name: string): boolean => name === BARE;

/** A design's name as legends and sentences give it. */
export const designLabel = (name: string): string => (isBare(name) ? 'no network' : name);

export interface PennedDesign {
  readonly design: DesignResult;
  /** Its place among the point's designs. */
  readonly position: number;
  readonly label: string;
  readonly pen: Pen;
  /** Whether comparisons show it until the reader chooses: the bare antenna, and each network's best. */
  readonly featured: boolean;
}

/** A point's designs in their order, each with the pen that draws it in every figure. */
export function pennedDesigns(point: PointResult): PennedDesign[] {
  const ranked = point.designs.filter(({ name }) => !isBare(name)).toSorted(byMerit(objectiveOf(point)));
  const best = ranked
    .filter((design) => ranked.find(({ network }) => network === design.network) === design)
    .slice(0, DISTINCT_PENS);
  const order = [...point.designs.filter((design) => best.includes(design)), ...ranked];
  return point.designs.map((design, position) => ({
    design,
    position,
    label: designLabel(design.name),
    pen: isBare(design.name) ? BARE_PEN : penAt([...new Set(order)].indexOf(design)),
    featured: isBare(design.name) || best.includes(design),
  }));
}

export const portsOf = (design: DesignResult): number => design.byFrequency[0].s.length;
