import {
  namedPaths,
  parseCampaign,
  type AntennaDrawing,
  type Campaign,
  type CampaignSource,
  type WorkEstimate,
} from '@portweave/campaign';
import { InputError, type Problem } from '@portweave/input';
import { checkCampaign, drawAntenna } from '@portweave/pipeline';

export interface Question {
  readonly source: CampaignSource;
  readonly draw: boolean;
}

/** What a check found. An editor wants the files and the drawing even while a part of the campaign is wrong. */
export interface Findings {
  /** Only for a campaign that can be launched. */
  readonly checked?: {
    readonly name: string;
    readonly pointCount: number;
    readonly ports: number;
    readonly estimate?: WorkEstimate;
    readonly warnings: readonly string[];
  };
  readonly problems: readonly Problem[];
  readonly namedFiles: readonly string[];
  readonly drawing?: AntennaDrawing;
}

function orInputError<Value>(work: () => Value): Value | InputError {
  try {
    return work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

function drawingOf(campaign: Campaign, index: number): AntennaDrawing | undefined {
  const drawing = orInputError(() => {
    const { antenna } = campaign.specAt(index);
    return antenna.type === 'imported' ? undefined : drawAntenna(antenna);
  });
  return drawing instanceof InputError ? undefined : drawing;
}

export function examine({ source, draw }: Question): Findings {
  const campaign = orInputError(() => parseCampaign(source.text, source.fileName));
  if (campaign instanceof InputError) return { problems: campaign.problems, namedFiles: [] };
  const outcome = orInputError(() => checkCampaign(source));
  const readable = {
    namedFiles: namedPaths(campaign).map(({ written }) => written),
    drawing: draw ? drawingOf(campaign, outcome instanceof InputError ? 0 : outcome.point.index) : undefined,
  };
  if (outcome instanceof InputError) return { ...readable, problems: outcome.problems };
  const { ports, estimate, warnings } = outcome;
  const checked = { name: campaign.name, pointCount: campaign.pointCount, ports, estimate, warnings };
  return { ...readable, checked, problems: [] };
}
