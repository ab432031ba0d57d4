import type { Evaluation, JsonValue } from '@portweave/campaign';
import { decodeText, InputError } from '@portweave/input';
import { checkCampaign, checkedPointOf, failedPoint, plainContext, runDirectly, runPoint } from '@portweave/pipeline';

export interface CampaignOptions {
  /** Names the campaign in error messages. */
  readonly fileName?: string;
  /** The data that the campaign names, by the paths that it writes. */
  readonly files?: Readonly<Record<string, Uint8Array>>;
  /** Default: 1. The result does not depend on it. */
  readonly threads?: number;
}

export interface Design extends Evaluation {
  readonly name: string;
  /** As a campaign file writes them, with every dimension resolved. */
  readonly sections: readonly object[];
  readonly notes: readonly string[];
}

/** A point as `portweave run --json` prints it. */
export interface DesignedPoint {
  readonly parameters: Readonly<Record<string, JsonValue>>;
  /** Why the point failed; it then has no designs. */
  readonly error?: string;
  readonly antenna?: object;
  readonly warnings: readonly string[];
  readonly designs: readonly Design[];
}

/** Runs a campaign, given as YAML or JSON, in this process. Nothing is stored, so nothing can be resumed. */
export async function designCampaign(
  text: string | Uint8Array,
  options: CampaignOptions = {},
): Promise<DesignedPoint[]> {
  const { fileName = 'campaign', files = {}, threads } = options;
  const checked = checkCampaign({ fileName, text: decodeText(text, fileName), files });
  const { campaign } = checked;
  const points: DesignedPoint[] = [];
  for (let index = 0; index < campaign.pointCount; index++) {
    try {
      points.push((await runPoint(checkedPointOf(checked, index), runDirectly(plainContext(threads)))).result);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      points.push(failedPoint(campaign, index, error));
    }
  }
  return points;
}
