export { importAntenna } from './antenna/import-antenna.ts';
export { figureFiles } from './export/figures.ts';
export { dataFormats } from './export/formats.ts';
export { inspectFile } from './inspect/inspect-file.ts';
export { checkMeasurement, compareMeasurements } from './measured/measurements.ts';
export { measuredNetwork } from './measured/network.ts';
