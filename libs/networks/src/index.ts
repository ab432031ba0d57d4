export * from './circuit/circuit.ts';
export * from './circuit/parts.ts';
export * from './lines/technology.ts';
export * from './synthesis/room.ts';
