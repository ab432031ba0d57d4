import { landLength, laneWidth, MARGIN_COUNT, spanAt, type Circuit, type Room } from '@portweave/networks';
import { times } from '@portweave/numerics';
import type { AntennaBoard } from './antenna-board.ts';
import { showLength } from './draw/sketch.ts';
import { NEGLIGIBLE } from './plan/fit.ts';
import { foldCircuit, quickPlan } from './plan/fold.ts';
import type { Plan } from './plan/plan.ts';
import { ownSite, type Rules, type Site } from './site.ts';

/** Between lanes when neither the antenna nor a bridge sets it: room for two SMA connectors. */
const CONNECTOR_PITCH = 20e-3;

/** Where a network is built: on its antenna's board, or on its own, which an outline may confine. Metres. */
export interface Place {
  readonly rules: Rules;
  readonly outline?: { readonly length: number; readonly width: number };
  readonly antenna?: AntennaBoard;
}

/** For an antenna whose ports have no positions, the spacing at which the first bridge on each pair is straight. */
function naturalSpacing(circuit: Circuit, lane: number): number {
  const index = circuit.sections.findIndex(
    (section) =>
      section.kind !== 'coupled' &&
      'between' in section &&
      section.between.includes(lane) &&
      section.between.includes(lane + 1),
  );
  const section = circuit.sections[index];
  if (index < 0 || !('length' in section)) return CONNECTOR_PITCH;
  const widths = laneWidth(circuit, index, lane, -1) + laneWidth(circuit, index, lane + 1, -1);
  return section.length + widths / 2 + (section.kind === 'across' ? landLength(circuit.package) : 0);
}

export function siteOf(circuit: Circuit, { rules, outline, antenna }: Place): Site {
  if (antenna) return antenna.site;
  return ownSite(
    times(circuit.ports - 1, (lane) => circuit.spacings?.[lane] ?? naturalSpacing(circuit, lane)),
    rules,
    outline,
  );
}

export function describePlace({ outline, antenna }: Place): string {
  if (outline) return `the ${showLength(outline.length)} × ${showLength(outline.width)} mm outline`;
  if (!antenna) return 'its board';
  const { length, low, high } = antenna.site;
  return `the ${showLength(high - low, 1)} × ${showLength(length, 1)} mm of free ground on the antenna's board`;
}

/** Whether a circuit has an arm between its lanes that needs room along them. */
function hasFoldedArm(circuit: Circuit): boolean {
  return circuit.sections.some((section, index) => {
    if (section.kind !== 'bridge' && section.kind !== 'across') return false;
    const land = section.kind === 'across' ? landLength(circuit.package) : 0;
    const spare = circuit.spacings ? section.length + land - spanAt(circuit, index, section.between) : 0;
    return Math.abs(spare) > NEGLIGIBLE || (section.kind === 'bridge' && section.stub !== undefined);
  });
}

/** The place as an optimiser sees it. With no outline there is room for anything whose bridges can be drawn. */
export function roomAt(place: Place): Room {
  const confined = place.outline !== undefined || place.antenna !== undefined;
  const unconfined = times(MARGIN_COUNT, () => -1);
  const planOf = (circuit: Circuit): Plan | undefined =>
    confined || hasFoldedArm(circuit) ? quickPlan(circuit, siteOf(circuit, place)) : undefined;
  return {
    overflow: (circuit) => planOf(circuit)?.overflow ?? -1,
    margins: (circuit) => planOf(circuit)?.margins ?? unconfined,
    fold: (circuit) => foldCircuit(circuit, siteOf(circuit, place)),
    description: describePlace(place),
  };
}
