export * from './channel-figures.ts';
export { rayleighChannel, type Channel, type ChannelOptions } from './channel.ts';
export * from './correlation.ts';
export * from './environment.ts';
export type { Estimate } from './estimates.ts';
export * from './ray-channel.ts';
export * from './reflection.ts';
export * from './samples.ts';
