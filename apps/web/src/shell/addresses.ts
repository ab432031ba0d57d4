const withView = (address: string, view: string): string => (view ? `${address}/${view}` : address);

export const campaignAddress = (id: string, view = ''): string =>
  withView(`/campaigns/${encodeURIComponent(id)}`, view);

export const pointAddress = (id: string, index: number, view = ''): string =>
  withView(campaignAddress(id, `points/${index}`), view);

export const designAddress = (id: string, index: number, position: number, view = ''): string =>
  withView(pointAddress(id, index, `designs/${position}`), view);

/** Where in a campaign an address points. */
export interface Place {
  readonly index?: number;
  readonly position?: number;
  readonly view: string;
}

export function placeOf(path: string): Place {
  const groups =
    /^\/campaigns\/[^/]+(?:\/points\/(?<index>\d{1,9})(?:\/designs\/(?<position>\d+))?)?\/?(?<view>.*?)\/?$/.exec(
      path,
    )?.groups;
  const { index, position, view = '' }: Partial<Record<string, string>> = groups ?? {};
  const numbered = (digits?: string): number | undefined => (digits === undefined ? undefined : Number(digits));
  return { index: numbered(index), position: numbered(position), view };
}
