import type { Store } from '@portweave/store';
import type { runCampaign } from '@portweave/workflows';
import { TerminatedFailure, WorkflowFailedError, WorkflowNotFoundError, type WorkflowHandle } from '@temporalio/client';
import { rootCause } from '@temporalio/common';
import { inTime, type TemporalConnection } from './connect.ts';
import { workflowIdOf, type Run } from './names.ts';

const SET_ASIDE = 'Interrupted. Portweave starts it again on resume.';

type Fate = 'running' | 'lost' | { readonly status: 'failed' | 'cancelled'; readonly error?: string };

function unlessMissing(error: unknown): undefined {
  if (error instanceof WorkflowNotFoundError) return undefined;
  throw error;
}

async function fateOf(workflow: WorkflowHandle): Promise<Fate> {
  const status = (await workflow.describe().catch(unlessMissing))?.status.name;
  if (status === undefined || status === 'COMPLETED') return 'lost';
  if (status === 'CANCELLED') return { status: 'cancelled' };
  if (!['FAILED', 'TERMINATED', 'TIMED_OUT'].includes(status)) return 'running';
  const cause = await workflow.result().then(
    () => undefined,
    (error: unknown) => {
      if (error instanceof WorkflowFailedError) return error.cause;
      throw error;
    },
  );
  if (cause instanceof TerminatedFailure) return cause.message === SET_ASIDE ? 'lost' : { status: 'cancelled' };
  return { status: 'failed', error: rootCause(cause) ?? 'Its workflow failed.' };
}

/** The workflows of one database's campaigns. */
export class Runs {
  readonly taskQueue: string;
  readonly #temporal: TemporalConnection;
  readonly #store: Store;

  constructor(temporal: TemporalConnection, store: Store, taskQueue: string) {
    this.taskQueue = taskQueue;
    this.#temporal = temporal;
    this.#store = store;
  }

  /** Does nothing if it runs already. */
  async start(run: Run): Promise<void> {
    await inTime(this.#temporal, () =>
      this.#temporal.client.workflow.start<typeof runCampaign>('runCampaign', {
        workflowId: workflowIdOf(this.taskQueue, run),
        workflowIdConflictPolicy: 'USE_EXISTING',
        taskQueue: this.taskQueue,
        priority: { fairnessKey: run.id },
        args: [{ campaignId: run.id, attempt: run.attempt }],
      }),
    );
  }

  async cancel(run: Run): Promise<void> {
    await inTime(this.#temporal, () => this.#handle(run).cancel()).catch(unlessMissing);
  }

  /** Ends the workflow but leaves the campaign running, for `heal` to start again. */
  async setAside(run: Run): Promise<void> {
    await inTime(this.#temporal, () => this.#handle(run).terminate(SET_ASIDE)).catch(unlessMissing);
  }

  /** Makes a running campaign and its workflow agree: a lost workflow is started, and an ended one ends the campaign. */
  async heal(run: Run): Promise<void> {
    const fate = await inTime(this.#temporal, () => fateOf(this.#handle(run)));
    if (fate === 'running') return;
    if (fate !== 'lost') {
      await this.#store.campaigns.finish(run.id, fate.status, { error: fate.error, attempt: run.attempt });
      return;
    }
    // The campaign may have ended since it was read.
    const now = await this.#store.campaigns.get(run.id);
    if (now?.status === 'running') await this.start(now);
  }

  #handle(run: Run): WorkflowHandle {
    return this.#temporal.client.workflow.getHandle(workflowIdOf(this.taskQueue, run));
  }
}
