export { solveReal } from './lu.ts';
export * from './matrices.ts';
export { multiplyComplex, multiplyReal, multiplySymmetric, type Transposes } from './products.ts';
export { accumulate } from './stretches.ts';
export { factorSymmetric, type SymmetricFactor } from './symmetric.ts';
export type { Kernels } from './threads.ts';
export { withWorkspace, WORKSPACE_BYTES, WorkspaceFullError, type Workspace } from './workspace.ts';
