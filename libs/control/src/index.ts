export { isBreakdown } from '@portweave/activities/failures';
export { doctor } from './doctor.ts';
export { createLog } from './log.ts';
export { openControl } from './open-control.ts';
export type * from './types.ts';
