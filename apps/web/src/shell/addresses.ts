const withView = (address: string, view: string): string => (view ? `${address}/${view}` : address);

export const campaignAddress = (id: string, view = ''): string =>
  withView(`/campaigns/${encodeURIComponent(id)}`, view);

/** People count points from 1, here and on the command line; the API's index counts from 0. */
export const pointName = (index: number): string => `Point ${index + 1}`;

export const pointAddress = (id: string, index: number, view = ''): string =>
  withView(campaignAddress(id, `points/${index + 1}`), view);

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
    /^\/campaigns\/[^/]+(?:\/points\/(?<point>[1-9]\d{0,8})(?:\/designs\/(?<position>\d+))?)?\/?(?<view>.*?)\/?$/.exec(
      path,
    )?.groups;
  const { point, position, view = '' }: Partial<Record<string, string>> = groups ?? {};
  return { index: point ? Number(point) - 1 : undefined, position: position ? Number(position) : undefined, view };
}
