import type { WorkerEvents, Workshop } from '@portweave/activities';
import { collectDefaultMetrics, Counter, exponentialBuckets, Gauge, Histogram, Registry } from 'prom-client';
import type { Log } from '../types.ts';

/** Turns what a worker does into log lines and Prometheus metrics. */
export class Telemetry implements WorkerEvents {
  readonly #log: Log;
  readonly #registry = new Registry();
  readonly #registers = [this.#registry];
  readonly #steps = new Histogram({
    name: 'portweave_step_seconds',
    help: 'Time to compute a step. Steps that were found stored are not counted.',
    labelNames: ['step'],
    buckets: exponentialBuckets(0.01, 4, 10),
    registers: this.#registers,
  });
  readonly #points = this.#counter('points', 'Sweep points that this worker finished.', 'status');
  readonly #campaigns = this.#counter('campaigns', 'Campaigns that this worker ended.', 'status');
  readonly #faults = this.#counter('faults', 'Activities that failed for a reason other than bad input.', 'activity');
  #watchesProcess = false;

  constructor(log: Log) {
    this.#log = log;
  }

  stepComputed(event: Parameters<WorkerEvents['stepComputed']>[0]): void {
    this.#steps.observe({ step: event.step }, event.seconds);
    this.#log.debug(event, 'step computed');
  }

  pointFinished(event: Parameters<WorkerEvents['pointFinished']>[0]): void {
    this.#points.inc({ status: event.status });
    this.#log[event.status === 'failed' ? 'warn' : 'info'](event, 'point finished');
  }

  campaignEnded(event: Parameters<WorkerEvents['campaignEnded']>[0]): void {
    this.#campaigns.inc({ status: event.status });
    this.#log.info(event, 'campaign ended');
  }

  fault({ error, ...event }: Parameters<WorkerEvents['fault']>[0]): void {
    this.#faults.inc({ activity: event.activity });
    this.#log.error({ ...event, err: error }, 'activity failed');
  }

  watch(workshop: Workshop, threads: number): void {
    this.#gauge('threads', 'Compute threads.', () => threads);
    this.#gauge('busy_threads', 'Compute threads at work.', () => workshop.busyThreads);
    this.#gauge('reserved_memory_bytes', 'Memory set aside for running solves.', () => workshop.memory.reservedBytes);
  }

  metrics(): Promise<string> {
    // Node's own metrics keep timers running, so they begin with the first request.
    if (!this.#watchesProcess) collectDefaultMetrics({ register: this.#registry });
    this.#watchesProcess = true;
    return this.#registry.metrics();
  }

  #counter(name: string, help: string, label: string): Counter {
    return new Counter({ name: `portweave_${name}_total`, help, labelNames: [label], registers: this.#registers });
  }

  #gauge(name: string, help: string, read: () => number): void {
    const gauge: Gauge = new Gauge({
      name: `portweave_${name}`,
      help,
      registers: this.#registers,
      collect: () => gauge.set(read()),
    });
  }
}
