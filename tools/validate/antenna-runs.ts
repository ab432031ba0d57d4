import type { AntennaSolution, FrequencyFigures, PointBundle } from '@portweave/campaign';
import { loadExample } from '@portweave/control/files/examples';
import { powerToDb } from '@portweave/numerics';
import { antennaStage, checkCampaign, plainContext, pointOf, runDirectly, runPoint } from '@portweave/pipeline';
import { availableParallelism } from 'node:os';

const run = runDirectly(plainContext(availableParallelism()));

export async function solveAlone(band: object, antenna: object): Promise<AntennaSolution> {
  const { point } = checkCampaign({ text: JSON.stringify({ band, antenna }), fileName: 'antenna.json', files: {} });
  return (await antennaStage(point, run)).antenna;
}

/** Runs these points of an example, by default all. */
export async function runExample(name: string, indices?: readonly number[]): Promise<PointBundle[]> {
  const source = loadExample(name);
  const { campaign } = checkCampaign(source);
  const bundles: PointBundle[] = [];
  for (const index of indices ?? Array(campaign.pointCount).keys())
    bundles.push(await runPoint(pointOf(campaign, source.files, index), run));
  return bundles;
}

export const reflectionDb = ({ s }: FrequencyFigures): number => powerToDb(Math.hypot(...s[0][0]) ** 2);
export const couplingDb = ({ s }: FrequencyFigures): number => powerToDb(Math.hypot(...s[1][0]) ** 2);

/** 1 − |S11|² − |S21|², which the thesis's S-parameter tables call efficiency. */
export const acceptedDb = ({ s }: FrequencyFigures): number => powerToDb(1 - Math.hypot(...s[0][0], ...s[1][0]) ** 2);

/** The thesis's tables give a band's two ends and its middle. */
export const endsAndMiddle = <T>(band: readonly T[]): T[] => [
  band[0],
  band[(band.length - 1) / 2],
  band[band.length - 1],
];
