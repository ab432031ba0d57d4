import type { AntennaSolution, DataFiles, ImportedAntennaSpec } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { times } from '@portweave/numerics';
import { REFERENCE_OHMS } from '@portweave/rf';
import type { SolveInput } from '../../step.ts';
import { atSetting } from '../defect.ts';
import { openTouchstone, type OpenedTouchstone } from '../touchstone/open.ts';
import { gramsFromEfficiencies } from './efficiencies.ts';
import { importPatterns } from './import-patterns.ts';
import { patternSources } from './pattern-sources.ts';
import { portsAt, type Ports } from './ports.ts';

type Radiation = Pick<AntennaSolution, 'gram' | 'gramSource' | 'farField' | 'warnings'>;

function radiationOf(
  spec: ImportedAntennaSpec,
  opened: OpenedTouchstone,
  band: readonly Ports[],
  files: DataFiles,
): Radiation {
  if (spec.patterns !== undefined) {
    const sources = patternSources(spec.patterns, { files, network: opened.file, bandHz: band.map(({ hz }) => hz) });
    return { gramSource: 'patterns', ...atSetting(['patterns'], () => importPatterns(spec, opened, sources, band)) };
  }
  if (spec.radiationEfficiency !== undefined)
    return { gramSource: 'efficiencies', ...gramsFromEfficiencies(spec.radiationEfficiency, band) };
  return {
    gramSource: 'lossless',
    gram: band.map(({ accepted }) => accepted),
    warnings: [
      'The antenna has no patterns, so it is taken as lossless. Add patterns or radiationEfficiency to count its losses.',
    ],
  };
}

function solutionOf(antenna: ImportedAntennaSpec, frequenciesHz: readonly number[], files: DataFiles): AntennaSolution {
  const opened = openTouchstone(antenna, frequenciesHz, files);
  const band = atSetting(['touchstone'], () => frequenciesHz.map((hz) => portsAt(opened, hz, antenna.otherPorts)));
  const radiation = radiationOf(antenna, opened, band, files);
  const { spacing } = antenna;
  const feeds = opened.used.length;
  return {
    antenna,
    nPort: { frequenciesHz, s: band.map(({ s }) => s), referenceOhms: REFERENCE_OHMS },
    ...radiation,
    portPositions: spacing ? times(feeds, (feed) => [(feed - (feeds - 1) / 2) * spacing, 0, 0]) : undefined,
    warnings: [...opened.warnings, ...radiation.warnings],
  };
}

export function importAntenna({ antenna, frequenciesHz, files }: SolveInput): AntennaSolution {
  if (!('touchstone' in antenna)) throw new TypeError('Only an imported antenna has files.');
  try {
    return solutionOf(antenna, frequenciesHz, files);
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(error.problems.map((problem) => ({ ...problem, path: ['antenna', ...(problem.path ?? [])] })));
  }
}
