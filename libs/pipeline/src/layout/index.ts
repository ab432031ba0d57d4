export { checkLayout } from './check.ts';
export { layoutFormats } from './formats.ts';
export { layOutDesign } from './lay-out.ts';
export { verifyDesign } from './verify.ts';
