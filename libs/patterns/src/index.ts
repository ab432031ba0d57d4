export {
  embedPatterns,
  gramMatrix,
  uniformGrid,
  type FarField,
  type PolarisedWeights,
  type SphereGrid,
} from './far-field.ts';
export { writePatternCsv } from './formats/csv.ts';
export { fitsFfd, writeFfd } from './formats/hfss.ts';
export * from './origin.ts';
export * from './pattern.ts';
export { coverage, isSameGrid, widestStepDeg } from './quadrature.ts';
export * from './read.ts';
