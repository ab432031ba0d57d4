import { MOST_NETWORK_PORTS, type DataFiles, type DesignedNetworkSpec } from '@portweave/campaign';
import { InputError, showCount } from '@portweave/input';
import { spacingOf } from '@portweave/networks';
import { Template, TOPOLOGIES, topologyPlan, type Plan, type TopologyName } from '@portweave/networks/synthesis';
import { times } from '@portweave/numerics';
import { checkBoard, showMetres } from './board-checks.ts';
import { kitOf } from './kit.ts';
import { NO_SPACING, readSections } from './read-sections.ts';
import { searchSpaceOf } from './search-space.ts';
import { basePlan, spacingsOf, technologyOf, type Setting, type Terminated } from './setting.ts';

function namedPlan(name: TopologyName, setting: Setting, isPerLane: boolean): Plan {
  const { ports, hasBridges } = TOPOLOGIES[name];
  const refuse = (fault: string): never => {
    throw new InputError(`topology is ${name}, ${fault}`, { path: ['topology'] });
  };
  if (setting.ports < ports.min || setting.ports > ports.max) {
    const other = setting.ports === 1 ? 'transformer' : 'hybrid';
    refuse(`which does not suit an antenna with ${showCount(setting.ports, 'port')}. Use ${other} or search.`);
  }
  if (hasBridges && !setting.spacings && setting.network.line.type !== 'ideal')
    refuse(`which has a bridge, but ${NO_SPACING}.`);
  return topologyPlan(name, kitOf(setting, isPerLane));
}

/** With every width at its least or, where the user gave the ranges, at its most, each bridge and curve needs some length. */
function checkSpans(plan: Plan, isWritten: boolean): void {
  const template = new Template(plan);
  const circuit = template.realise(template.variables.map(() => (isWritten ? 1 : 0)));
  for (const [index, section] of circuit.sections.entries()) {
    if ((section.kind !== 'bridge' && section.kind !== 'line') || section.length > 0) continue;
    const spacing = showMetres(spacingOf(circuit, section.kind === 'bridge' ? section.between : [0, 1]));
    const message = `The ports are ${spacing} apart, and the lines leave no room between them. Use narrower lines, or more spacing.`;
    throw new InputError(message, { path: isWritten ? ['sections', section.source ?? index] : ['topology'] });
  }
}

/** The circuit of a network that is not searched for. */
export function planOf(setting: Setting, isPerLane: boolean): Plan {
  const { sections, topology } = setting.network;
  const plan =
    topology && topology !== 'search'
      ? namedPlan(topology, setting, isPerLane)
      : { ...basePlan(setting), sections: readSections(sections ?? [], setting) };
  checkSpans(plan, sections !== undefined);
  return plan;
}

export interface AntennaFacts {
  readonly ports: number;
  readonly hasPortPositions: boolean;
  /** Absent while tuning may still move the ports. */
  readonly portPositions?: Terminated['portPositions'];
  readonly frequenciesHz: readonly number[];
  readonly files: DataFiles;
}

/** Metres. Stands in for a spacing that is known only once the antenna is tuned. */
const AMPLE_SPACING = 1;

/** Throws an `InputError` for a network that cannot be built, before anything is solved. */
export function checkNetwork(network: DesignedNetworkSpec, antenna: AntennaFacts): void {
  const { hasPortPositions, portPositions, ...facts } = antenna;
  if (facts.ports > MOST_NETWORK_PORTS)
    throw new InputError(
      `The antenna has ${facts.ports} ports, but a network serves at most ${MOST_NETWORK_PORTS}. Use fewer.`,
    );
  const spaced = (standIn: number): Setting => ({
    network,
    ...facts,
    spacings: spacingsOf(portPositions) ?? (hasPortPositions ? times(facts.ports - 1, () => standIn) : undefined),
  });
  const setting = spaced(AMPLE_SPACING);
  const technology = technologyOf(network.line);
  if (technology.type !== 'ideal') checkBoard(technology, setting);
  if (network.topology === 'search') searchSpaceOf(spaced(0), false, 0);
  else planOf(setting, false);
}
