export { estimateWork, solveStructure } from '@portweave/solver';
export type { SolveEstimate, SolveOptions, Structure, StructureSolution } from '@portweave/solver';
