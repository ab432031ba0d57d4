export * from './input-error.ts';
export * from './lines.ts';
export * from './numbers.ts';
export * from './text.ts';
export * from './wording.ts';
