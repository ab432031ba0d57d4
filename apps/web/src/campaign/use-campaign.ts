import { useEffect, useRef, useState, useSyncExternalStore } from 'react';
import useSWR, { type SWRResponse } from 'swr';
import { readCampaign, type Campaign } from '../api/campaigns.ts';
import { followProgress } from '../api/progress.ts';

function onVisibilityChange(listener: () => void): () => void {
  document.addEventListener('visibilitychange', listener);
  return () => document.removeEventListener('visibilitychange', listener);
}

/** A campaign whose progress follows the server's while it runs. */
export function useCampaign(id: string): SWRResponse<Campaign, unknown> {
  const campaign = useSWR<Campaign, unknown>(['campaign', id], () => readCampaign(id), { revalidateOnFocus: true });
  const { mutate } = campaign;
  // A browser keeps only six connections to a server, so a tab that nobody sees gives its own back.
  const hidden = useSyncExternalStore(onVisibilityChange, () => document.hidden);
  const following = !hidden && campaign.data?.progress.status === 'RUNNING';
  useEffect(() => {
    if (!following) return undefined;
    return followProgress(
      id,
      (progress) => void mutate((last) => last && { ...last, progress }, { revalidate: false }),
      () => void mutate(),
    );
  }, [id, following, mutate]);
  return campaign;
}

/** Changes when there are new results to load, but the longer the sweep, the less often. */
export function useRevision({ progress: { status, done, failed, total } }: Campaign): string {
  const latest = `${done} ${failed}`;
  const [revision, setRevision] = useState(latest);
  const changedAt = useRef(0);
  useEffect(() => {
    const due = status === 'RUNNING' ? changedAt.current + Math.min(30_000, 500 + total) : 0;
    const timer = setTimeout(
      () => {
        changedAt.current = Date.now();
        setRevision(latest);
      },
      Math.max(0, due - Date.now()),
    );
    return () => clearTimeout(timer);
  }, [latest, status, total]);
  return revision;
}
