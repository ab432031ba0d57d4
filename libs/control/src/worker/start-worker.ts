import { createActivities, Workshop } from '@portweave/activities';
import { checkThreads } from '@portweave/runtime';
import { Worker } from '@temporalio/worker';
import { readFileSync } from 'node:fs';
import { builtFile } from '../built-file.ts';
import { createLog } from '../log.ts';
import type { Services } from '../services.ts';
import { sendSdkLogsTo } from '../temporal/connect.ts';
import type { Temporal } from '../temporal/link.ts';
import type { Log, RunningWorker, WorkerOptions } from '../types.ts';
import { messageOf, pause, repeat } from '../waiting.ts';
import { Telemetry } from './telemetry.ts';

const HEAL_EVERY_SECONDS = 3;
/** Temporal may be away, and then takes the work back by timeout. */
const HAND_BACK_SECONDS = 5;

function createTemporalWorker(temporal: Temporal, workshop: Workshop, threads: number): Promise<Worker> {
  return Worker.create({
    connection: temporal.connection,
    namespace: temporal.namespace,
    taskQueue: temporal.runs.taskQueue,
    identity: workshop.id,
    workflowBundle: { code: readFileSync(builtFile('workflows.js'), 'utf8') },
    activities: createActivities(workshop),
    maxConcurrentActivityTaskExecutions: threads,
    maxConcurrentWorkflowTaskExecutions: 10 + threads,
    maxCachedWorkflows: 50 + 4 * threads,
    maxHeartbeatThrottleInterval: '2s',
    stickyQueueScheduleToStartTimeout: '2s',
    // `stop` times the grace itself, so that a second call can shorten it.
    shutdownGraceTime: '20 days',
  });
}

async function healAll({ store }: Services, { runs }: Temporal, log: Log): Promise<void> {
  try {
    for (const campaign of await store.campaigns.list({ status: 'running' })) await runs.heal(campaign);
  } catch (error) {
    log.warn({ error: messageOf(error) }, 'a service does not answer');
  }
}

function run(worker: Worker, workshop: Workshop, stopping: AbortController): Omit<RunningWorker, 'metrics'> {
  const running = worker.run();
  const over = new AbortController();
  const abandoned = new Promise<void>((resolve) => over.signal.addEventListener('abort', () => resolve()));
  const ended = Promise.race([running, abandoned]).finally(async () => {
    stopping.abort();
    over.abort();
    await workshop.close();
  });
  async function windDown(graceSeconds: number): Promise<void> {
    await pause(graceSeconds, over.signal);
    workshop.handBack();
    await pause(HAND_BACK_SECONDS, over.signal);
    over.abort();
  }
  const settled = ended.catch(() => undefined);
  return {
    ended,
    takesWork: () => !stopping.signal.aborted,
    async stop(graceSeconds = 0) {
      stopping.abort();
      if (worker.getState() === 'RUNNING') worker.shutdown();
      await Promise.all([windDown(graceSeconds), settled]);
    },
  };
}

export async function startWorker(services: Services, options: WorkerOptions): Promise<RunningWorker> {
  const { settings, store } = services;
  const { heal, log = createLog(settings.env, 'silent') } = options;
  const threads = checkThreads(options.threads ?? settings.threads, 'The number of threads');
  const { memoryBytes } = settings;
  const events = new Telemetry(log);
  const workshop = new Workshop({ store, threadScript: builtFile('compute-thread.js'), threads, memoryBytes, events });
  events.watch(workshop, threads);
  sendSdkLogsTo(log);
  try {
    const temporal = await services.temporal();
    const [worker] = await Promise.all([createTemporalWorker(temporal, workshop, threads), workshop.report()]);
    const stopping = new AbortController();
    if (heal) void repeat(HEAL_EVERY_SECONDS, stopping.signal, () => healAll(services, temporal, log));
    const memoryMb = Math.round(memoryBytes / 2 ** 20);
    log.info({ worker: workshop.id, threads, memoryMb, taskQueue: temporal.runs.taskQueue }, 'worker started');
    return { ...run(worker, workshop, stopping), metrics: () => events.metrics() };
  } catch (error) {
    await workshop.close();
    throw error;
  }
}
