import { frequenciesOf, isMeasuredNetwork, type NetworkDesign } from '@portweave/campaign';
import { layOut, spiceSubcircuit, type Layout, type Place } from '@portweave/layout';
import type { Board, Circuit } from '@portweave/networks';
import { mean } from '@portweave/numerics';
import { circuitOf } from '../network/circuit.ts';
import type { VerifyInput } from '../step.ts';
import { placeOf } from './room.ts';

function bendNotes(circuit: Circuit, { bends }: Layout): string[] {
  return circuit.sections.flatMap((section, index) => {
    const modelled = ('bends' in section && section.bends) || 0;
    if (modelled === bends[index]) return [];
    return `Section ${(section.source ?? index) + 1} is drawn with ${bends[index]} bends, but its circuit has ${modelled}.`;
  });
}

function drawn(circuit: Circuit, board: Board, place: Place): Pick<NetworkDesign, 'layout' | 'notes'> {
  try {
    const layout = layOut(circuit, board, place);
    const buried = board.type === 'stripline' && layout.parts.length > 0;
    const notes = [
      ...layout.drawing.violations.map(({ message }) => `The layout breaks a rule. ${message}`),
      ...bendNotes(circuit, layout),
      ...(buried
        ? ['The parts lie between the planes of the stripline, so its upper board needs a pocket for each.']
        : []),
    ];
    return { layout: layout.drawing, notes: [...new Set(notes)] };
  } catch (error) {
    // Polygon clipping can fail on degenerate copper, and the circuit's figures hold without a drawing.
    return { notes: [`The network has no layout, because drawing it failed: ${String(error)}`] };
  }
}

/** Adds the design's SPICE subcircuit, and its copper unless its lines are ideal. */
export function layOutDesign(input: VerifyInput): NetworkDesign {
  const { network, design, antenna, bands } = input;
  if (isMeasuredNetwork(network)) return design;
  const circuit = circuitOf({ ...input, network });
  const subcircuit = spiceSubcircuit(circuit, mean(frequenciesOf(bands)), design.name);
  if (circuit.technology.type === 'ideal') return { ...design, subcircuit };
  const { layout, notes } = drawn(circuit, circuit.technology, placeOf(network, antenna.antenna));
  return { ...design, subcircuit, ...(layout && { layout }), notes: [...design.notes, ...notes] };
}
