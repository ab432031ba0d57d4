import { spawn } from 'node:child_process';
import { mkdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isListening, LOOPBACK } from '../ports.ts';
import { endProcess, isAlive } from '../processes.ts';
import { TEMPORAL_SOURCES, type Settings } from '../settings.ts';
import { recordedServer, useService, type Notify, type ServiceKind, type ServiceUse } from '../shared-service.ts';
import { cachedBinary, ensureTemporalBinary } from './binary.ts';
import { SOURCES } from './sources.ts';

export interface TemporalServer extends Omit<ServiceUse, 'ports'> {
  readonly address: string;
  readonly uiUrl?: string;
}

const DYNAMIC_CONFIG = {
  'matching.enableFairness': true,
  'matching.numTaskqueueReadPartitions': 1,
  'matching.numTaskqueueWritePartitions': 1,
  // The default caches would grow through a long sweep.
  'history.hostLevelCacheMaxSize': 1000,
  'history.eventsCacheMaxSizeBytes': 4 * 2 ** 20,
};

/** Its live heap is small, so by default it would spend much of its time collecting garbage. */
const GO_SETTINGS = { GOGC: '300' };

/** After this many failed starts the state is taken as damaged, or as another version's. PostgreSQL is the record. */
const FAILURES_BEFORE_FRESH_STATE = 2;

function temporalService(settings: Settings, notify: Notify): ServiceKind {
  const folder = join(settings.home, 'temporal');
  return {
    name: 'temporal',
    title: 'Temporal',
    portCount: 2,
    async spawn({ ports: [port, uiPort], log, failures }) {
      const binary = await ensureTemporalBinary(settings, notify);
      const source = TEMPORAL_SOURCES.find((each) => binary === cachedBinary(each, settings));
      if (failures === FAILURES_BEFORE_FRESH_STATE) rmSync(folder, { recursive: true, force: true });
      mkdirSync(folder, { recursive: true, mode: 0o700 });
      const args = [
        ...['server', 'start-dev', '--ip', LOOPBACK, '--port', String(port), '--ui-port', String(uiPort)],
        ...['--db-filename', 'state.db', '--log-level', 'error'],
        ...['journal_mode=WAL', 'synchronous=NORMAL'].flatMap((pragma) => ['--sqlite-pragma', pragma]),
        ...Object.entries(DYNAMIC_CONFIG).flatMap(([key, value]) => ['--dynamic-config-value', `${key}=${value}`]),
        ...(source ? SOURCES[source].serverFlags : []),
      ];
      const inherited = Object.entries(settings.env).filter(([name]) => !/^(TEMPORAL|PORTWEAVE)_/.test(name));
      const env = { ...Object.fromEntries(inherited), ...GO_SETTINGS, TEMPORAL_VERSION_CHECK_DISABLED: '1' };
      return spawn(binary, args, { cwd: folder, env, stdio: ['ignore', log, log], detached: true, windowsHide: true });
    },
    isReady: ({ ports: [port] }) => isListening(port),
    // Its state is transactional, and an orderly stop waits seconds for polls that nobody needs.
    stop: (server) => endProcess(server, 'SIGKILL'),
  };
}

/** The external server if one is set, or else the home's own, started if need be. */
export async function useTemporal(settings: Settings, notify: Notify = () => undefined): Promise<TemporalServer> {
  const { temporalAddress: address, temporalUiUrl: uiUrl } = settings;
  if (address) return { address, uiUrl, first: false, release: () => Promise.resolve() };
  const { ports, ...use } = await useService(settings.home, temporalService(settings, notify), notify);
  return { ...use, address: `${LOOPBACK}:${ports[0]}`, uiUrl: `http://${LOOPBACK}:${ports[1]}` };
}

export function isEmbeddedTemporalRunning(home: string): boolean {
  const server = recordedServer(home, 'temporal');
  return server !== undefined && isAlive(server);
}
