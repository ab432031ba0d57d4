// The entry point of a compute thread. All science runs here, so the main thread stays free to send heartbeats.
import type { Campaign } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { pointOf } from '@portweave/pipeline';
import { parentPort, workerData } from 'node:worker_threads';
import type { FromThread, Host, ThreadData, ToThread } from './compute/protocol.ts';
import { STAGES, type StageName } from './compute/stages.ts';
import { StoredSteps } from './compute/stored-steps.ts';
import type { PartRef, PointsRef } from './contract.ts';
import { OpenCampaigns } from './open-campaigns.ts';

const { threadShare } = workerData as ThreadData;
const campaigns = new OpenCampaigns();
const awaitingReply = new Map<number, (value: unknown) => void>();
let calls = 0;

const send = (message: FromThread): void => parentPort?.postMessage(message);

/** A call that fails gets no reply: the main thread ends this thread instead. */
const host = new Proxy({} as Host, {
  get:
    (_target, method: keyof Host) =>
    (...args: unknown[]) =>
      new Promise((resolve) => {
        send({ type: 'call', id: ++calls, method, args });
        awaitingReply.set(calls, resolve);
      }),
});

function failure(error: unknown, index: number, campaign?: Campaign): FromThread {
  if (error instanceof InputError)
    return { type: 'failed', badInput: true, message: (campaign?.locate(error, index) ?? error).message };
  return { type: 'failed', badInput: false, message: String(error), stack: (error as Error).stack };
}

async function runStage(stage: StageName, ref: PartRef & PointsRef): Promise<void> {
  let opened;
  try {
    opened = await campaigns.open(ref.campaignId, () => host.source());
    const { campaign, source } = opened;
    const at = (index: number): StoredSteps =>
      new StoredSteps(pointOf(campaign, source.files, index), host, () => Atomics.load(threadShare, 0));
    send({ type: 'done', value: await STAGES[stage](ref, { at, host }) });
  } catch (error) {
    send(failure(error, ref.index, opened?.campaign));
  }
}

parentPort?.on('message', (message: ToThread) => {
  if (message.type === 'stage') {
    void runStage(message.stage as StageName, message.ref as PartRef & PointsRef);
    return;
  }
  awaitingReply.get(message.id)?.(message.value);
  awaitingReply.delete(message.id);
});
