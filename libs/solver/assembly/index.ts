export { assembleRow } from './assemble';
export { coupleCell, couplePanel, foldRows } from './couple';
export { radiate } from './radiate';
export { retard } from './retard';
export { addStrengths } from './strengths';
