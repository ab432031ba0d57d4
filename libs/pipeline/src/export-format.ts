import type { PointBundle } from '@portweave/campaign';

export interface ExportedFile {
  /** Safe on every file system, whatever the user named things. */
  readonly name: string;
  readonly mediaType: string;
  readonly content: string | Uint8Array;
}

/** Each method returns nothing where the format does not apply. */
export interface ExportFormat {
  /** As `export --format` takes it. */
  readonly name: string;
  antennaFiles?(point: Pick<PointBundle, 'spec' | 'antenna'>): ExportedFile[];
  /** Names are plain (`network.s4p`): each design gets a folder of its own. */
  designFiles?(point: PointBundle, designIndex: number): ExportedFile[];
}
