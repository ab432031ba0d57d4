export * from './n-port.ts';
