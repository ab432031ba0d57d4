import { parseCampaign, type Campaign, type CampaignSource } from '@portweave/campaign';

export interface OpenCampaign {
  readonly campaign: Campaign;
  readonly source: CampaignSource;
}

const MOST_KEPT = 4;

/** The campaigns that were worked on last, parsed. A campaign's input never changes. */
export class OpenCampaigns {
  readonly #kept = new Map<string, OpenCampaign>();

  async open(id: string, load: () => Promise<CampaignSource>): Promise<OpenCampaign> {
    const source = this.#kept.get(id)?.source ?? (await load());
    const opened = this.#kept.get(id) ?? { source, campaign: parseCampaign(source.text, source.fileName) };
    this.#kept.delete(id);
    this.#kept.set(id, opened);
    for (const oldest of [...this.#kept.keys()].slice(0, -MOST_KEPT)) this.#kept.delete(oldest);
    return opened;
  }
}
