/** Data files by the path that the campaign writes; a folder's files are `folder/name`. */
export type DataFiles = Readonly<Record<string, Uint8Array>>;

/** All that is stored of a campaign's input. */
export interface CampaignSource {
  readonly fileName: string;
  readonly text: string;
  readonly files: DataFiles;
}
