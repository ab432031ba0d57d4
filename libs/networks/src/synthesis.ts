// Synthesis, for the pipeline. The package's index holds only what a user of the library needs.
export * from './analysis/diagnosis.ts';
export * from './analysis/tolerance.ts';
export { partsIn, usableBlocks, type Family } from './search/blocks.ts';
export * from './search/pareto.ts';
export * from './search/search.ts';
export * from './synthesis/assessment.ts';
export * from './synthesis/design.ts';
export { NEARLY_SYMMETRIC, Optimiser, type Candidate } from './synthesis/optimiser.ts';
export type { Kit } from './synthesis/pieces.ts';
export * from './synthesis/plan.ts';
export { asymmetryOf, loadAt } from './synthesis/response.ts';
export { stockValues } from './synthesis/stock-values.ts';
export * from './synthesis/task.ts';
export { Template } from './synthesis/template.ts';
export * from './synthesis/topologies.ts';
