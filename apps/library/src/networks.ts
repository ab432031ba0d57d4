export { circuitNPort, coupledProperties, lineProperties, widthFor } from '@portweave/networks';
export type { Board, Circuit, LineProperties, Section } from '@portweave/networks';
export { attachAntenna, connect, feedTransfer, idealJunction, partition } from '@portweave/rf';
