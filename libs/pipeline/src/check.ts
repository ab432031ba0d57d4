import {
  BARE_DESIGN,
  filesFor,
  frequenciesOf,
  isMeasuredNetwork,
  isUnder,
  namedPaths,
  parseCampaign,
  showPath,
  type AntennaSolution,
  type Campaign,
  type CampaignSource,
  type PointSpec,
  type WorkEstimate,
} from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { linspace } from '@portweave/numerics';
import { portCount } from '@portweave/rf';
import { checkAntenna } from './antenna/index.ts';
import { checkMeasurement, importAntenna, measuredNetwork } from './data/index.ts';
import { checkEvaluation } from './evaluation/channels.ts';
import { checkLayout } from './layout/index.ts';
import { checkNetwork } from './network/index.ts';
import { below, pointOf, solveInput, type Point } from './point.ts';

/** A campaign is refused when none of this many points, spread over its sweep, is possible. */
const POINTS_TRIED = 25;

export interface CheckedPoint {
  readonly ports: number;
  /** Of the antenna's solve; absent for an imported antenna. */
  readonly estimate?: WorkEstimate;
  readonly warnings: readonly string[];
}

export interface CheckedCampaign extends CheckedPoint {
  readonly campaign: Campaign;
  /** The first possible point, which the other figures describe. */
  readonly point: Point;
}

interface CheckedAntenna extends CheckedPoint, Pick<AntennaSolution, 'portPositions'> {
  readonly hasPatterns: boolean;
  readonly hasPortPositions: boolean;
}

function checkAntennaOf(point: Point): CheckedAntenna {
  const { antenna, bands } = point.spec;
  if (antenna.type !== 'imported')
    return { ...checkAntenna(antenna, frequenciesOf(bands)), warnings: [], hasPatterns: true, hasPortPositions: true };
  const { nPort, warnings, farField, portPositions } = importAntenna(solveInput(point, antenna));
  return {
    ports: portCount(nPort),
    warnings,
    hasPatterns: !!farField,
    hasPortPositions: !!portPositions,
    portPositions,
  };
}

function checkEach<Item>(
  root: 'networks' | 'measurements',
  items: readonly Item[],
  check: (item: Item) => unknown,
): void {
  items.forEach((item, index) => {
    try {
      check(item);
    } catch (error) {
      throw below(root, index, error);
    }
  });
}

function checkDesignName(design: string, { networks }: PointSpec): void {
  const names = [BARE_DESIGN, ...networks.map(({ name }) => name)];
  const searched = networks.filter((network) => 'topology' in network && network.topology === 'search');
  if (names.includes(design) || searched.some(({ name }) => design.startsWith(name))) return;
  throw new InputError(`No design is named "${design}". Use one of: ${names.join(', ')}.`, { path: ['design'] });
}

/** Finds, without solving anything, whatever would make this point fail. */
export function checkPoint(point: Point): CheckedPoint {
  const { spec } = point;
  const frequenciesHz = frequenciesOf(spec.bands);
  const { hasPatterns, hasPortPositions, portPositions, ...checked } = checkAntennaOf(point);
  const { ports } = checked;
  if ('tune' in spec.antenna && spec.antenna.tune === 'withNetwork' && spec.networks.every(isMeasuredNetwork)) {
    const message = 'antenna.tune is withNetwork, but there is no network to design. Add one, or tune for efficiency.';
    throw new InputError(message, { path: ['antenna', 'tune'] });
  }
  checkEvaluation(spec.evaluate, { ports, frequencies: frequenciesHz.length, hasPatterns });
  checkEach('networks', spec.networks, (network) => {
    const files = filesFor(network, point.files);
    if (isMeasuredNetwork(network)) measuredNetwork(network, frequenciesHz, ports, files);
    else {
      checkLayout(network, spec.antenna);
      checkNetwork(network, { ports, hasPortPositions, portPositions, frequenciesHz, files });
    }
  });
  checkEach('measurements', spec.measurements, (measurement) => {
    checkDesignName(measurement.design, spec);
    checkMeasurement(measurement, frequenciesHz, ports, point.files);
  });
  return checked;
}

function checkFilesPresent(campaign: Campaign, { files }: CampaignSource): void {
  const keys = Object.keys(files);
  const missing = namedPaths(campaign).find(({ written }) => !keys.some((key) => isUnder(key, written)));
  if (!missing) return;
  const message = `${showPath(missing.setting)} names "${missing.written}", which is not among the campaign's files. Send it with the campaign, under that name.`;
  throw campaign.locate(new InputError(message, { path: missing.setting }), missing.index);
}

/** Throws a located `InputError` for a campaign that could give no result. Needs no service. */
export function checkCampaign(source: CampaignSource): CheckedCampaign {
  const campaign = parseCampaign(source.text, source.fileName);
  checkFilesPresent(campaign, source);
  const faults: InputError[] = [];
  const last = campaign.pointCount - 1;
  for (const index of new Set([0, ...linspace(0, last, Math.min(POINTS_TRIED, last + 1)).map(Math.round)])) {
    try {
      const point = pointOf(campaign, source.files, index);
      return { campaign, point, ...checkPoint(point) };
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      faults.push(campaign.locate(error, index));
    }
  }
  throw faults[0];
}

/** A point of the campaign that is fit to run. Throws an `InputError` for any other. */
export function checkedPointOf({ campaign, point: first }: CheckedCampaign, index: number): Point {
  if (index === first.index) return first;
  const point = pointOf(campaign, first.files, index);
  checkPoint(point);
  return point;
}
