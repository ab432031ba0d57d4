import { MM, NH, PF, showQuantity, type QuantityKind } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { guidedWavelength } from '@portweave/networks';
import { stockValues, TOPOLOGIES, type Kit, type Range } from '@portweave/networks/synthesis';
import { REFERENCE_OHMS } from '@portweave/rf';
import { makeableWidth, widestStrip, type Path } from './board-checks.ts';
import { basePlan, middleHz, type Setting } from './setting.ts';

const LONGEST_IN_WAVELENGTHS = 0.6;
/** An ideal line may have any length, but past one wavelength its phases only repeat. */
const IDEAL_WAVELENGTHS = { min: 1e-4, max: 1 };
const FEED_LEAD_MM = 10;

/** nH and pF: the usual range at `PARTS_HZ`, and the smallest that is made. */
const PARTS = {
  inductance: { min: 1, max: 100, smallest: 0.3 },
  capacitance: { min: 0.2, max: 47, smallest: 0.1 },
};
const PARTS_HZ = 775e6;

/** The range that gives the same reactances in the middle of the campaign's frequencies. */
function partRange(setting: Setting, { min, max, smallest }: Range & { smallest: number }): Range {
  const moved = (value: number): number =>
    Math.max(smallest, Number(((value * PARTS_HZ) / middleHz(setting)).toPrecision(2)));
  return { min: moved(min), max: moved(max) };
}

type Limited = keyof NonNullable<Setting['network']['limits']>;

const KINDS: Readonly<Record<Limited, readonly [QuantityKind, number]>> = {
  width: ['length', MM],
  length: ['length', MM],
  gap: ['length', MM],
  impedance: ['resistance', 1],
  inductance: ['inductance', NH],
  capacitance: ['capacitance', PF],
};

/** `usual` and `floor` are in the campaign's units. One limit alone moves the other out of its way. */
function rangeFor({ network }: Setting, key: Limited, usual: Range, floor = 0): Range {
  const given = network.limits?.[key];
  const [kind, unit] = KINDS[key];
  const min = Math.max(floor, given?.min ?? Math.min(usual.min, given?.max ?? usual.max));
  const max = given?.max ?? Math.max(usual.max, min);
  if (min <= max) return { min: min * unit, max: max * unit };
  const message = `limits.${key}.max is ${showQuantity(max, kind)}, below the ${showQuantity(floor, kind)} of rules.${key}. Raise it, or lower the rule.`;
  throw new InputError(message, { path: ['limits', key, 'max'] });
}

export function checkStock(range: Range, { network }: Setting, path: Path): void {
  const { values } = network.parts;
  if (values === 'any' || range.min === range.max || stockValues(values, range).length > 0) return;
  throw new InputError(`No ${values} value lies in this range. Widen it, or choose finer parts.values.`, { path });
}

/** What a named topology or the search builds with. */
export function kitOf(setting: Setting, isPerLane: boolean): Kit {
  const { lead, topology = 'search', rules, parts, outline } = setting.network;
  const base = basePlan(setting);
  const { technology } = base;
  const board = technology.type === 'ideal' ? undefined : technology;
  const wavelength = guidedWavelength(technology, middleHz(setting)) / MM;
  const lengths = board
    ? { min: Math.min(2, wavelength / 20), max: LONGEST_IN_WAVELENGTHS * wavelength }
    : { min: IDEAL_WAVELENGTHS.min * wavelength, max: IDEAL_WAVELENGTHS.max * wavelength };
  const widest = Math.min(8, board ? widestStrip(board, setting) / MM : Infinity);
  const [inductance, capacitance] = [
    rangeFor(setting, 'inductance', partRange(setting, PARTS.inductance)),
    rangeFor(setting, 'capacitance', partRange(setting, PARTS.capacitance)),
  ];
  checkStock(inductance, setting, ['limits', 'inductance']);
  checkStock(capacitance, setting, ['limits', 'capacitance']);
  const usualLead = topology === 'search' ? 0 : TOPOLOGIES[topology].antennaLead;
  return {
    base,
    width: rangeFor(setting, 'width', { min: 0.2, max: widest }, rules.width),
    length: rangeFor(setting, 'length', lengths),
    gap: rangeFor(setting, 'gap', { min: 0.15, max: 3 }, rules.gap),
    impedance: rangeFor(setting, 'impedance', { min: 10, max: 150 }),
    inductance,
    capacitance,
    inductorQ: parts.inductorQ,
    capacitorQ: parts.capacitorQ,
    plainWidth: board ? makeableWidth(board, REFERENCE_OHMS, setting, ['line', 'height']) : 0,
    lead: {
      antenna: lead?.antenna === undefined ? usualLead : lead.antenna * MM,
      feed: (lead?.feed ?? FEED_LEAD_MM) * MM,
    },
    hasFreeBridges: !board || outline !== undefined,
    isPerLane,
  };
}
