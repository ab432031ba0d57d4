export { portPositions } from './geometry/ports.ts';
export { customAntenna, type CustomAntenna } from './types/custom.ts';
export type { Figure, Sheet } from './geometry/figures.ts';
export { meanderPair, type MeanderPair } from './types/meanders.ts';
export { monopoleArray, type Ground, type MonopoleArray } from './types/monopoles.ts';
export { slotPair, type SlotPair } from './types/slots.ts';
export type { BareBoard } from './geometry/mirrored-pair.ts';
export { worstEfficiencyDb, worstReturnLossDb, type Response } from './tuning/response.ts';
export { possibleValues, Tuner, type Score, type Tuned, type TuningProblem } from './tuning/tuner.ts';
