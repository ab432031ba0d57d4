import { showCount, showDuration } from '@portweave/input';
import { Warnings } from '@portweave/report/views';
import type { ReactElement } from 'react';
import { Link, useLocation } from 'wouter';
import { cancelCampaign, deleteCampaign, resumeCampaign, type Campaign, type Progress } from '../api/campaigns.ts';
import { pointName } from '../shell/addresses.ts';
import { Failure, useAction } from '../shell/feedback.tsx';
import { moment } from '../shell/wording.ts';
import { saveDownload } from './downloads.tsx';
import { StatusBadge } from './status-badge.tsx';

const MOST_STEPS_SHOWN = 4;

function ProgressPanel({
  progress: { done, total, secondsLeft, steps, workers },
}: {
  progress: Progress;
}): ReactElement {
  const activity = steps
    .slice(0, MOST_STEPS_SHOWN)
    .map(({ point, note }) => (total > 1 ? `${pointName(point)}: ${note}` : note));
  return (
    <section className="card progress" aria-label="Progress">
      <div className="heading">
        <b role="status">{`${done} of ${showCount(total, 'point')}`}</b>
        {secondsLeft !== null && <span className="muted">About {showDuration(secondsLeft)} left</span>}
      </div>
      <progress
        aria-label={total > 1 ? 'Finished points' : 'The current step'}
        max={total}
        value={total > 1 ? done : (steps.at(0)?.fraction ?? 0)}
      />
      <p className="muted">
        {workers === 0
          ? 'No worker is running. Start one with "portweave worker".'
          : activity.join(' · ') || 'Waiting for the next step'}
      </p>
    </section>
  );
}

export function CampaignHeader({
  campaign,
  reload,
}: {
  campaign: Campaign;
  reload: () => Promise<unknown>;
}): ReactElement {
  const { id, name, createdAt, progress, workflowUrl, downloads } = campaign;
  const { status, done, failed, total, error } = progress;
  const [, navigate] = useLocation();
  const action = useAction();
  const button = (text: string, work: () => Promise<unknown>): ReactElement => (
    <button disabled={action.busy} onClick={() => action.run(work)}>
      {text}
    </button>
  );
  const remove = async (): Promise<void> => {
    if (!confirm(`Delete "${name}" and its results for good?`)) return;
    await deleteCampaign(id);
    navigate('/');
  };
  const report = downloads.find(({ format }) => format === 'report');
  const facts = [
    total > 1 && (done === total ? showCount(total, 'point') : `${done} of ${showCount(total, 'point')}`),
    failed > 0 && `${failed} failed`,
    moment(createdAt),
    id,
  ];
  return (
    <>
      <header className="heading">
        <div>
          <h1>{name}</h1>
          <p className="facts">
            <StatusBadge status={status} /> {facts.filter(Boolean).join(' · ')}
          </p>
        </div>
        <div className="controls">
          {status === 'RUNNING' && button('Cancel', () => cancelCampaign(id).then(reload))}
          {(status === 'CANCELLED' || status === 'FAILED') && button('Resume', () => resumeCampaign(id).then(reload))}
          {report && done > 0 && button('Report', () => saveDownload(report))}
          <Link className="button" href={`/new?copy=${encodeURIComponent(id)}`}>
            Edit a copy
          </Link>
          {workflowUrl && (
            <a className="button" href={workflowUrl} target="_blank" rel="noreferrer">
              Open in Temporal
            </a>
          )}
          {status !== 'RUNNING' && button('Delete', remove)}
        </div>
      </header>
      <Failure error={action.error} />
      <Warnings messages={error ? [error] : []} />
      {status === 'RUNNING' && <ProgressPanel progress={progress} />}
    </>
  );
}
