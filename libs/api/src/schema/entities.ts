// The types that refer to one another. Each is filled in by the file of its name.
import type { CampaignRecord, DesignRecord, PointRecord } from '@portweave/store';
import type { Download } from '../downloads/download.ts';
import { builder, objectType } from './builder.ts';

export const CampaignType = builder.objectRef<CampaignRecord>('Campaign');
export const PointType = builder.objectRef<PointRecord>('Point');
export const DesignType = builder.objectRef<DesignRecord>('Design');

export const DownloadType = objectType<Download>('Download', 'A file that the server writes on request.', (t) => ({
  name: t.exposeString('name', { description: 'A name to save it under, such as `network.s4p`.' }),
  format: t.exposeString('format', { description: 'Its format, as `portweave export --format` names it.' }),
  mediaType: t.exposeString('mediaType', { description: 'Its media type.' }),
  url: t.exposeString('url', { description: 'Its path on this server. It needs the same token as a query.' }),
}));
