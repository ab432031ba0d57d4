import { landLength, type Circuit, type Part, type Strip } from '@portweave/networks';
import type { LayoutCopper } from '../drawing.ts';
import { distance, midpoint, moved, type Point } from '../geometry/points.ts';
import { stroke } from '../geometry/stroke.ts';
import { describePart, showLength, type Sketch } from './sketch.ts';

/** Adds one section's copper to a sketch. */
export class Pen {
  private readonly sketch: Sketch;
  private readonly circuit: Circuit;
  private readonly section: number;

  constructor(sketch: Sketch, circuit: Circuit, index: number) {
    this.sketch = sketch;
    this.circuit = circuit;
    this.section = circuit.sections[index].source ?? index;
  }

  /** Returns false for a strip of no length. */
  strip(kind: LayoutCopper['kind'], path: readonly Point[], width: number, nodes: readonly string[]): boolean {
    const points = stroke(path, width);
    if (points.length > 0) this.sketch.pieces.push({ kind, section: this.section, points, nodes, width });
    return points.length > 0;
  }

  /** A part whose first pad starts at `from`. */
  part(part: Part, from: Point, direction: Point, nodes: readonly [string, string]): void {
    const { padWidth, padLength } = this.circuit.package;
    const [first, second] = [0, landLength(this.circuit.package) - padLength].map((start, pad) => {
      const path = [moved(from, direction, start), moved(from, direction, start + padLength)];
      this.strip('pad', path, padWidth, [nodes[pad]]);
      return { centre: midpoint(path[0], path[1]), land: stroke(path, padWidth) };
    });
    const { section } = this;
    this.sketch.parts.push({ part, section, pads: [first.centre, second.centre], lands: [first.land, second.land] });
    this.label(describePart(part), [first.centre, second.centre]);
  }

  via(at: Point, pad: number, nodes: readonly string[]): void {
    this.sketch.vias.push(at);
    this.strip('pad', [moved(at, [1, 0], -pad / 2), moved(at, [1, 0], pad / 2)], pad, nodes);
  }

  /** Once for each section and text, on the longest straight piece of the path. */
  label(text: string, path: readonly Point[]): void {
    const { section, sketch } = this;
    if (sketch.labels.some((label) => label.section === section && label.text === text)) return;
    const legs = path
      .slice(1)
      .map((to, index) => ({ at: midpoint(path[index], to), length: distance(path[index], to) }));
    sketch.labels.push({ section, text, at: legs.reduce((best, leg) => (leg.length > best.length ? leg : best)).at });
  }

  labelStrip(name: string, { width, length }: Strip, path: readonly Point[]): void {
    this.label(`${name} ${showLength(width)} × ${showLength(length)} mm`, path);
  }
}
