export { embedPatterns, gramMatrix, readPatterns, uniformGrid } from '@portweave/patterns';
export type { FarField, Pattern, PatternFile, PolarisedWeights, SphereGrid } from '@portweave/patterns';
