export { estimateWork } from './plan.ts';
export type * from './solution.ts';
export { solveStructure } from './solve-structure.ts';
export type * from './structure.ts';
