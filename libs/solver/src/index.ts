export type * from './solution.ts';
export type * from './structure.ts';
