export { assembleRow } from './assemble';
export { coupleCell, couplePanel, foldRow } from './couple';
export { radiate } from './radiate';
export { retard } from './retard';
