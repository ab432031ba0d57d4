import { attend } from './attend.ts';
import { cancel, findCampaign, launch, remove, resume, workflowUrl } from './campaigns.ts';
import { ProgressReader } from './progress.ts';
import { Services } from './services.ts';
import type { Control, ControlOptions, RunningWorker } from './types.ts';

/** Starts or joins the services that the settings name. */
export async function openControl(options: ControlOptions = {}): Promise<Control> {
  const services = await Services.open(options);
  const { store } = services;
  const reader = new ProgressReader(store);
  const workers: RunningWorker[] = [];
  let closing: Promise<void> | undefined;
  const explained = (error: unknown): never => {
    throw services.explain(error);
  };
  const control: Control = {
    store,
    launch: (source, launchOptions = {}) => launch(services, source, launchOptions).catch(explained),
    resume: (id) => resume(services, id).catch(explained),
    cancel: (id) => cancel(services, id),
    delete: (id) => remove(services, id),
    progress: (id) => reader.read(id),
    follow: (id, signal) => reader.follow(id, signal),
    attend: (job, attendOptions = {}) => attend(control, services, job, attendOptions).catch(explained),
    result: async (id) => store.campaigns.result((await findCampaign(services, id)).id),
    async startWorker(workerOptions = {}) {
      services.prepareTemporal();
      const { startWorker } = await import('./worker/start-worker.ts');
      const worker = await startWorker(services, workerOptions);
      workers.push(worker);
      return worker;
    },
    workflowUrl: (id) => workflowUrl(services, id),
    readiness: () => services.readiness(),
    close: () => (closing ??= Promise.all(workers.map((worker) => worker.stop())).then(() => services.close())),
  };
  return control;
}
