export { createActivities } from './activities.ts';
export type { WorkerEvents } from './events.ts';
export { Workshop } from './workshop.ts';
