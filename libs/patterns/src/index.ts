export * from './far-field.ts';
