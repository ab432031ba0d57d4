export { embedPatterns, gramMatrix, readPatterns, uniformGrid } from '@portweave/patterns';
export type { FarField, Pattern, PatternFile, SphereGrid } from '@portweave/patterns';
