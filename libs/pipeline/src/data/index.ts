export * from './import-antenna.ts';
