export * from './export-format.ts';
export * from './step.ts';
