export {
  capacityLoss,
  channelFigures,
  envelopeCorrelation,
  envelopeCorrelationBounds,
  envelopeCorrelationFromS,
  environmentWeights,
  meanEffectiveGains,
  multiplexingEfficiency,
  rayChannel,
  rayleighChannel,
  tarc,
} from '@portweave/mimo';
export type { Channel, ChannelFigures, Environment } from '@portweave/mimo';
export { createRandom } from '@portweave/numerics';
export { acceptedPower } from '@portweave/rf';
