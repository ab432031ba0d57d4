export { antennaStructure } from '@portweave/campaign';
export { checkAntenna } from './check.ts';
export { drawAntenna } from './drawing.ts';
export { middleOf, rangesIn } from './free-dimensions.ts';
export { solveModelledAntenna } from './solve.ts';
export { tuneAntenna } from './tune.ts';
