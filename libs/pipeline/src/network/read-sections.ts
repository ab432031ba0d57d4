import { isRange, MHZ, MM, NH, PF, type Free, type SectionSpec } from '@portweave/campaign';
import { InputError, showCount } from '@portweave/input';
import type { Board, Part } from '@portweave/networks';
import type { Loose, SectionPlan } from '@portweave/networks/synthesis';
import { REFERENCE_OHMS } from '@portweave/rf';
import { makeableWidth, showMetres, widestStrip, type Path } from './board-checks.ts';
import { checkStock } from './kit.ts';
import { basePlan, scaled, type Setting } from './setting.ts';
import { vendorFile, vendorFolder } from './vendor-parts.ts';

type Written<Kind extends keyof SectionSpec> = NonNullable<SectionSpec[Kind]>;
type WrittenStrip = Pick<Written<'bridge'>, 'width' | 'impedance' | 'length' | 'bends'>;

interface StripPlan {
  width: Free;
  impedance?: Free;
  length: Free;
  bends?: number;
}

const largest = (value: Free): number => (isRange(value) ? value.max : value);
const smallest = (value: Free): number => (isRange(value) ? value.min : value);

export const NO_SPACING = "the distance between the antenna's ports is not known. Add antenna.spacing";

/** Turns one written section into SI units, and refuses what cannot be built. */
class SectionReader {
  private readonly setting: Setting;
  private readonly board: Board | undefined;
  private readonly path: Path;

  constructor(setting: Setting, path: Path) {
    const { technology } = basePlan(setting);
    this.setting = setting;
    this.board = technology.type === 'ideal' ? undefined : technology;
    this.path = path;
  }

  read({ line, bridge, stub, coupled, series, shunt, across }: SectionSpec): SectionPlan {
    if (line) return { kind: 'line', ...this.strip(line), curved: line.curved, lanes: this.lanes(line.ports) };
    if (stub) return { kind: 'stub', ...this.strip(stub), end: stub.end, lanes: this.lanes(stub.ports) };
    if (series) return { kind: 'series', part: this.part(series), lanes: this.lanes(series.ports) };
    if (shunt) return { kind: 'shunt', part: this.part(shunt), lanes: this.lanes(shunt.ports) };
    if (bridge) return this.bridge(bridge);
    if (across) return this.across(across);
    return coupled ? this.coupled(coupled) : this.refuse('is empty.');
  }

  private refuse(fault: string, ...keys: string[]): never {
    const [, index, ...inner] = this.path;
    throw new InputError(`${[`sections[${index}]`, ...inner, ...keys].join('.')} ${fault}`, {
      path: [...this.path, ...keys],
    });
  }

  private lanes(ports: readonly number[] | undefined, key = 'ports'): number[] | undefined {
    const count = this.setting.ports;
    if (ports?.some((port) => port > count))
      this.refuse(`names port ${Math.max(...ports)}, but the antenna has ${showCount(count, 'port')}.`, key);
    if (ports && new Set(ports).size < ports.length) this.refuse('names one port twice. Name different ports.', key);
    return ports?.map((port) => port - 1);
  }

  private between(ports: readonly [number, number] | undefined): { between?: [number, number] } {
    if (this.setting.ports < 2) this.refuse('joins two ports, but the antenna has one. Remove it.');
    const lanes = this.lanes(ports, 'between');
    return lanes ? { between: [Math.min(...lanes), Math.max(...lanes)] } : {};
  }

  private etched(value: Free, key: 'width' | 'gap', board: Board): Free {
    const [metres, rule] = [scaled(value, MM), this.setting.network.rules[key] * MM];
    if (smallest(metres) < rule)
      this.refuse(
        `is ${showMetres(smallest(metres))}, but rules.${key} allows no less than ${showMetres(rule)}. Raise it, or lower the rule.`,
        key,
      );
    const widest = widestStrip(board, this.setting);
    if (key === 'width' && largest(metres) > widest)
      this.refuse(
        `is ${showMetres(largest(metres))}, but a strip wider than ${showMetres(widest)} resonates across its width in this band. Use less.`,
        key,
      );
    return metres;
  }

  private strip({ width, impedance, length = 0, bends }: WrittenStrip): StripPlan {
    const { board } = this;
    const run = { length: scaled(length, MM), bends };
    if (!board) {
      if (width !== undefined) this.refuse('is given, but ideal lines have no width. Use impedance.', 'width');
      return { width: 0, impedance: impedance ?? this.refuse('needs an impedance, such as 50 ohm.'), ...run };
    }
    if (width !== undefined && impedance !== undefined)
      this.refuse('has a width and an impedance. Keep one of the two.');
    if (width !== undefined) return { width: this.etched(width, 'width', board), ...run };
    const widthOf = (ohms: number): number => makeableWidth(board, ohms, this.setting, [...this.path, 'impedance']);
    if (impedance === undefined) this.refuse('needs a width or an impedance.');
    return {
      width: isRange(impedance) ? { min: widthOf(impedance.max), max: widthOf(impedance.min) } : widthOf(impedance),
      ...run,
    };
  }

  private span(length: Free | undefined): { fit?: 'span' } {
    if (length !== undefined) return {};
    return this.setting.spacings
      ? { fit: 'span' }
      : this.refuse(`has no length, and ${NO_SPACING}, or give it a length.`);
  }

  private bridge(bridge: Written<'bridge'>): SectionPlan {
    const { stub } = bridge;
    return {
      kind: 'bridge',
      ...this.between(bridge.between),
      ...this.strip(bridge),
      ...this.span(bridge.length),
      ...(stub && { stub: { ...new SectionReader(this.setting, [...this.path, 'stub']).strip(stub), end: stub.end } }),
    };
  }

  private across(across: Written<'across'>): SectionPlan {
    const joined = { kind: 'across', ...this.between(across.between), part: this.part(across) } as const;
    if (!this.board) return { ...joined, ...this.strip({ impedance: REFERENCE_OHMS, ...across }) };
    const padWidth = basePlan(this.setting).package.padWidth / MM;
    const trace = across.impedance === undefined ? { width: padWidth, ...across } : across;
    return { ...joined, ...this.strip(trace), ...this.span(across.length) };
  }

  private coupled({ width, gap, evenImpedance, oddImpedance, length, between }: Written<'coupled'>): SectionPlan {
    const { board } = this;
    const pair = { kind: 'coupled', ...this.between(between ?? [1, 2]), length: scaled(length, MM) } as const;
    if (board) {
      if (width === undefined || gap === undefined || (evenImpedance ?? oddImpedance) !== undefined)
        this.refuse('takes a width and a gap on a board. Mode impedances are for ideal lines.');
      return { ...pair, width: this.etched(width, 'width', board), gap: this.etched(gap, 'gap', board) };
    }
    if (evenImpedance === undefined || oddImpedance === undefined || (width ?? gap) !== undefined)
      this.refuse('takes evenImpedance and oddImpedance among ideal lines, and no width or gap.');
    if (smallest(oddImpedance) > largest(evenImpedance))
      this.refuse('lies above evenImpedance, which no pair of lines can do. Swap them.', 'oddImpedance');
    return { ...pair, width: 0, gap: 0, evenImpedance, oddImpedance };
  }

  private part({ inductance, capacitance, touchstone, folder, q, selfResonance }: Written<'series'>): Loose<Part> {
    const { setting, path } = this;
    if ([inductance, capacitance, touchstone, folder].filter((each) => each !== undefined).length !== 1)
      this.refuse('needs exactly one of inductance, capacitance, touchstone and folder.');
    if ((touchstone ?? folder) !== undefined && (q ?? selfResonance) !== undefined)
      this.refuse("has q or selfResonance, but a vendor's file already holds both. Remove them.");
    if (touchstone !== undefined)
      return { kind: 'vendor', files: [vendorFile(touchstone, setting, [...path, 'touchstone'])], value: 0 };
    if (folder !== undefined) {
      const files = vendorFolder(folder, setting, [...path, 'folder']);
      return { kind: 'vendor', files, value: { min: 0, max: files.length - 1 } };
    }
    const { inductorQ, capacitorQ } = setting.network.parts;
    const isInductor = inductance !== undefined;
    const value = isInductor ? scaled(inductance, NH) : scaled(capacitance ?? 0, PF);
    if (isRange(value)) checkStock(value, setting, [...path, isInductor ? 'inductance' : 'capacitance']);
    return {
      kind: isInductor ? 'inductor' : 'capacitor',
      value,
      q: q ?? (isInductor ? inductorQ : capacitorQ),
      selfResonanceHz: selfResonance && selfResonance * MHZ,
    };
  }
}

export const readSections = (sections: readonly SectionSpec[], setting: Setting): SectionPlan[] =>
  sections.map((section, source) => ({
    ...new SectionReader(setting, ['sections', source, Object.keys(section)[0]]).read(section),
    source,
  }));
