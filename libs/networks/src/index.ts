export * from './circuit/circuit.ts';
export { elementsOf } from './circuit/elements.ts';
export type { BranchLink, Element, LineLink, Link, PartLink } from './circuit/links.ts';
export * from './circuit/n-port.ts';
export * from './circuit/parts.ts';
export * from './circuit/size.ts';
export { coupledProperties, guidedWavelength, lineProperties, widthFor } from './lines/properties.ts';
export type { Board, CoupledProperties, IdealLines, LineProperties, Losses, Technology } from './lines/technology.ts';
export * from './synthesis/room.ts';
