import type { PointBundle } from '@portweave/campaign';
import { EXPORT_FORMATS, type ExportedFile, type ExportFormat } from '@portweave/pipeline';
import type { PointKey, StoredFile } from '@portweave/store';
import type { Readable } from 'node:stream';

export const DOWNLOADS_PATH = '/downloads';

export interface Download {
  readonly name: string;
  readonly format: string;
  readonly mediaType: string;
  readonly url: string;
}

export interface DownloadedFile {
  readonly name: string;
  readonly mediaType: string;
  readonly content: string | Uint8Array | Readable;
}

export const downloadUrl = (...segments: readonly (string | number)[]): string =>
  [DOWNLOADS_PATH, ...segments.map(encodeURIComponent)].join('/');

export const dataFileUrl = ({ campaignId, path }: StoredFile): string => downloadUrl(campaignId, 'files', path);

/** The files of the design at `position`, or without one those of the bare antenna. */
export const filesOf = (format: ExportFormat, bundle: PointBundle, position?: number): ExportedFile[] =>
  (position === undefined ? format.antennaFiles?.(bundle) : format.designFiles?.(bundle, position)) ?? [];

export function pointDownloads(point: PointKey, bundle: PointBundle, position?: number): Download[] {
  const owner = position === undefined ? ['antenna'] : ['designs', position];
  return EXPORT_FORMATS.flatMap((format) =>
    filesOf(format, bundle, position).map(({ name, mediaType }) => ({
      name,
      format: format.name,
      mediaType,
      url: downloadUrl(point.campaignId, 'points', point.pointIndex, ...owner, format.name, name),
    })),
  );
}
