import { MM, PS, tidy, type NetworkDesign, type NetworkDetails } from '@portweave/campaign';
import { circuitNPort, partCountOf, sizeOf, type Circuit } from '@portweave/networks';
import { Template } from '@portweave/networks/synthesis';
import type { VerifyInput } from '../step.ts';
import { readSections } from './read-sections.ts';
import { basePlan, isDrawnToScale, middleHz, settingOf, type Setting } from './setting.ts';
import { writeSections } from './write-sections.ts';

function circuitFrom({ sections, connector }: NetworkDetails, setting: Setting): Circuit {
  const connectorDelay = (connector?.delay ?? 0) * PS;
  return new Template({ ...basePlan(setting), connectorDelay, sections: readSections(sections, setting) }).build([]);
}

/** A design's circuit in SI units. Each section's `source` is its index in the design's `sections`. */
export const circuitOf = (input: Pick<VerifyInput, 'network' | 'antenna' | 'files' | 'design'>): Circuit =>
  circuitFrom(input.design.details, settingOf(input));

/** The design that a circuit gives. Its S-parameters are those of the sections as they are written in it. */
export function designOf(found: Circuit, setting: Setting, notes: readonly string[]): NetworkDesign {
  const { network } = setting;
  const written = {
    sections: writeSections(found, isDrawnToScale(network)),
    line: network.line,
    ...(network.connector && { connector: { delay: tidy(found.connectorDelay / PS) } }),
  };
  const circuit = circuitFrom(written, setting);
  const { length, width } = sizeOf(circuit);
  const size = { length: tidy(length / MM), width: tidy(width / MM) };
  return {
    name: network.name,
    network: network.name,
    nPort: circuitNPort(circuit, setting.frequenciesHz),
    details: { ...written, size, partCount: partCountOf(circuit, middleHz(setting)) },
    notes,
  };
}
