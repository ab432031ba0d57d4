import { clamp } from '@portweave/numerics';
import { spacingOf, spanAt, type Circuit, type Section } from '../circuit/circuit.ts';
import { landLength } from '../circuit/parts.ts';
import { isFree, joinsLanes, neighboursOf, type Fit, type Plan, type Range, type SectionPlan } from './plan.ts';

type Settings = Record<string, unknown>;
type FittedSection = Section & Omit<Fit, 'slack'> & { slack?: number; leastGap?: number };
type FittedCircuit = Omit<Circuit, 'sections'> & { sections: FittedSection[] };

export interface Variable extends Range {
  /** The dimension's name, or for a part's value its kind. */
  readonly key: string;
  /** The plan's section that has it; −1 for the connector. */
  readonly section: number;
  /** The index of the same dimension in the first lane. */
  readonly twin: number;
  readonly isLogarithmic: boolean;
  readonly write: (value: number) => void;
}

const LINEAR = ['length', 'slack', 'connectorDelay', 'vendor'];
const NESTED = ['stub', 'part'];

export function valueAt({ min, max, isLogarithmic }: Variable, place: number): number {
  return clamp(isLogarithmic ? min * Math.exp(place * Math.log(max / min)) : min + place * (max - min), min, max);
}

export function placeOf({ min, max, isLogarithmic }: Variable, value: number): number {
  return clamp(isLogarithmic ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min), 0, 1);
}

/** A copy deep enough to write every dimension, with each range replaced. Ranges are visited in a fixed order. */
function mapRanges<T extends object>(settings: T, replace: (range: Range) => unknown): T {
  const entries = Object.entries(settings).map(([key, value]: [string, unknown]) => {
    if (isFree(value)) return [key, value.min < value.max ? replace(value) : value.min];
    return [key, NESTED.includes(key) && value ? mapRanges(value, replace) : value];
  });
  return Object.fromEntries(entries) as T;
}

/** Maps the unit cube to the circuits that a plan allows. */
export class Template {
  readonly plan: Plan;
  readonly variables: Variable[] = [];
  /** `realise` writes into this one object. */
  private readonly circuit: FittedCircuit;

  constructor(plan: Plan) {
    this.plan = plan;
    this.circuit = { ...mapRanges(plan, () => 0), sections: [] } as FittedCircuit;
    this.collect({ connectorDelay: plan.connectorDelay }, [this.circuit], -1, 0);
    plan.sections.forEach((section, index) => {
      const copies = this.copiesOf(section);
      this.circuit.sections.push(...copies);
      this.collect(section, copies, index, section.twin ?? 0);
    });
  }

  /** The result is overwritten by the next call. */
  realise(x: ArrayLike<number>): Circuit {
    const { variables } = this;
    for (let k = 0; k < variables.length; k++) variables[k].write(valueAt(variables[k], x[k]));
    return this.fitted();
  }

  /** A circuit to keep, with its free dimensions rounded to five digits. */
  build(x: ArrayLike<number>): Circuit {
    this.variables.forEach((variable, k) =>
      variable.write(clamp(Number(valueAt(variable, x[k]).toPrecision(5)), variable.min, variable.max)),
    );
    const circuit = this.fitted();
    return { ...circuit, sections: circuit.sections.map((section) => mapRanges(section, () => 0)) };
  }

  /** The plan's sections, with these places as their starts. */
  startedAt(x: ArrayLike<number>): SectionPlan[] {
    let next = this.variables.filter(({ section }) => section < 0).length;
    return this.plan.sections.map((section) =>
      mapRanges(section, (range) => ({ ...range, start: valueAt(this.variables[next], x[next++]) })),
    );
  }

  /** The same variables, on circuits that have the bends of `folded`. */
  withBendsOf(folded: Circuit): Template {
    const template = new Template(this.plan);
    template.circuit.sections.forEach((section, index) => {
      const model = folded.sections[index];
      if ('bends' in model) Object.assign(section, { bends: model.bends });
      if (section.kind === 'bridge' && section.stub && model.kind === 'bridge') section.stub.bends = model.stub?.bends;
    });
    return template;
  }

  private copiesOf(section: SectionPlan): FittedSection[] {
    const copy = (more: object): FittedSection =>
      ({ ...mapRanges(section, () => 0), ...more }) as unknown as FittedSection;
    if (!joinsLanes(section)) return [copy({})];
    const leastGap = section.kind === 'coupled' && section.fit === 'gap' ? { leastGap: section.gap } : {};
    const pairs = section.between ? [section.between] : neighboursOf(this.plan.ports);
    return pairs.map((between) => copy({ between, ...leastGap }));
  }

  private collect(settings: object, copies: readonly object[], section: number, twinBack: number): void {
    const targets = copies as readonly Settings[];
    for (const [name, value] of Object.entries(settings) as [string, unknown][]) {
      if (NESTED.includes(name) && value) {
        this.collect(
          value,
          targets.map((target) => target[name] as object),
          section,
          twinBack,
        );
      } else if (isFree(value) && value.min < value.max) {
        const key = name === 'value' && 'kind' in settings ? String(settings.kind) : name;
        const isTwin = (other: Variable): boolean =>
          twinBack > 0 && other.section === section - twinBack && other.key === key;
        const twin = this.variables.findIndex(isTwin);
        this.variables.push({
          min: value.min,
          max: value.max,
          start: value.start,
          key,
          section,
          twin: twin < 0 ? this.variables.length : twin,
          isLogarithmic: !LINEAR.includes(key),
          write(number) {
            for (const target of targets) target[name] = number;
          },
        });
      }
    }
  }

  private fitted(): Circuit {
    const { circuit } = this;
    const { sections } = circuit;
    for (let index = 0; index < sections.length; index++) {
      const section = sections[index];
      if (section.kind === 'coupled') this.fitCoupled(section, index);
      else if (section.fit === undefined) continue;
      else if (section.kind === 'bridge' || section.kind === 'across') {
        const land = section.kind === 'across' && section.width > 0 ? landLength(circuit.package) : 0;
        section.length = Math.max(0, spanAt(circuit, index, section.between) - land) + (section.slack ?? 0);
      } else if (section.kind === 'line' && section.fit === 'twin') {
        const twin = sections[index - (section.twin ?? 0)];
        if (twin.kind === 'line') section.length = twin.length;
      }
    }
    return circuit;
  }

  private fitCoupled(section: FittedSection & { kind: 'coupled' }, index: number): void {
    if (section.leastGap !== undefined) section.gap = Math.max(section.width / 4, section.leastGap);
    if (section.oddImpedance && section.evenImpedance)
      section.oddImpedance = Math.min(section.oddImpedance, section.evenImpedance);
    const radius = spacingOf(this.circuit, section.between) / 2 - section.width - section.gap / 2;
    for (const curve of this.circuit.sections.slice(Math.max(0, index - 1), index + 2))
      if (curve.kind === 'line' && curve.fit === 'curve') curve.length = (Math.PI / 2) * radius;
  }
}
