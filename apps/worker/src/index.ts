export { isLoopback, isSameSecret } from './guards.ts';
export { runWorker, type WorkerCommand } from './run-worker.ts';
export { deferSignals, untilSignalled } from './signals.ts';
export { statusRoutes, type StatusReply, type StatusRoutes } from './status-routes.ts';
