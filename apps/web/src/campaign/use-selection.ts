import type { DesignResult, LayoutDrawing, PointResult } from '@portweave/campaign';
import { rankPoints } from '@portweave/report/views';
import useSWR from 'swr';
import useSWRImmutable from 'swr/immutable';
import type { Campaign } from '../api/campaigns.ts';
import { findBestPoint, readLayout, readPoint } from '../api/results.ts';
import type { Place } from '../shell/addresses.ts';

export interface Selection {
  readonly index?: number;
  /** Null while that point has not finished. */
  readonly point?: PointResult | null;
  readonly design?: DesignResult;
  readonly layout?: LayoutDrawing;
  readonly loading: boolean;
  readonly error: unknown;
}

/** The point and the design that an address names; where it names none, the best. */
export function useSelection({ id, progress }: Campaign, place: Place, revision: string): Selection {
  const ranked = place.index === undefined && progress.total > 1;
  const best = useSWR<number | null, unknown>(ranked && ['best', id, revision], () => findBestPoint(id), {
    keepPreviousData: true,
  });
  const index = ranked ? (best.data ?? undefined) : (place.index ?? 0);
  // Until the next point arrives the last one stays, so that the menu keeps the keyboard's focus.
  const point = useSWRImmutable<PointResult | null, unknown>(
    index !== undefined && ['point', id, index, revision],
    () => readPoint({ id, index: index ?? 0 }),
    { keepPreviousData: true },
  );
  const result = index === undefined ? undefined : point.data;
  const design =
    place.position === undefined
      ? rankPoints(result ? [result] : []).at(0)?.design
      : result?.designs.at(place.position);
  const key =
    result && design && design.sections.length > 0 ? { id, index: result.index, name: design.name } : undefined;
  const layout = useSWRImmutable<LayoutDrawing | null, unknown>(key && ['layout', key], () =>
    key ? readLayout(key) : null,
  );
  return {
    index,
    point: result,
    design,
    layout: layout.data ?? undefined,
    loading: best.isLoading || point.isLoading || layout.isLoading,
    error: best.error ?? point.error ?? layout.error,
  };
}
