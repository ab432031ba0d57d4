export { blameFullDisk, diskFullError, freeBytes, isNearlyFull, saysDiskFull } from './disk.ts';
export { freePort, isListening, LOOPBACK } from './ports.ts';
export { useDatabase, type Database } from './postgres/cluster.ts';
export { endProcess, identify, isAlive, type ProcessId } from './processes.ts';
export { checkThreads, readSettings, type Settings } from './settings.ts';
export { recordedServer, type Notify } from './shared-service.ts';
export { ensureTemporalBinary, findTemporalBinary } from './temporal/binary.ts';
export { isEmbeddedTemporalRunning, useTemporal, type TemporalServer } from './temporal/server.ts';
