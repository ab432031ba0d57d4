import type { Settings } from '@portweave/runtime';
import { Client } from '@temporalio/client';
import { loadClientConnectConfig } from '@temporalio/envconfig';
import { NativeConnection, Runtime, type Logger } from '@temporalio/worker';
import type { Log } from '../types.ts';
import { messageOf, pause, within } from '../waiting.ts';

export interface TemporalConnection {
  readonly connection: NativeConnection;
  readonly client: Client;
  readonly namespace: string;
}

const ANSWER_SECONDS = 10;
/** An embedded server listens a moment before it answers. */
const EMBEDDED_START_SECONDS = 60;

let sdkLog: Log | undefined;
let installed = false;

/** The SDK has one logger for the whole process. */
export function sendSdkLogsTo(log: Log): void {
  sdkLog = log;
}

function installRuntime(): void {
  if (installed) return;
  installed = true;
  const ignore = (): void => undefined;
  const at =
    (level: keyof Log): Logger['warn'] =>
    (message, { taskToken: _token, error, ...fields }: Record<string, unknown> = {}) =>
      sdkLog?.[level]({ ...fields, ...(error !== undefined && { error: messageOf(error) }) }, message);
  const logger: Logger = {
    trace: ignore,
    debug: ignore,
    info: ignore,
    // The SDK warns of each failed activity, which the activities report better themselves.
    warn: at('debug'),
    error: at('error'),
    log(level, message, fields) {
      logger[level.toLowerCase() as Lowercase<typeof level>](message, fields);
    },
  };
  const logging = { filter: { core: 'WARN', other: 'ERROR' }, forward: {} } as const;
  Runtime.install({ logger, shutdownSignals: [], workerHeartbeatInterval: 0, telemetryOptions: { logging } });
}

/** Gives up on a call that gets no answer, which the SDK would repeat for a long time. */
export const inTime = <Value>({ connection }: TemporalConnection, call: () => Promise<Value>): Promise<Value> =>
  within(ANSWER_SECONDS, connection.withDeadline(Date.now() + ANSWER_SECONDS * 1000, call));

export const ping = (temporal: TemporalConnection): Promise<unknown> =>
  inTime(temporal, () => temporal.connection.workflowService.describeNamespace({ namespace: temporal.namespace }));

type Target = Partial<ReturnType<typeof loadClientConnectConfig>>;

async function connect({ connectionOptions, namespace = 'default' }: Target): Promise<TemporalConnection> {
  const connection = await within(ANSWER_SECONDS, NativeConnection.connect(connectionOptions));
  const temporal = { connection, namespace, client: new Client({ connection, namespace }) };
  try {
    await ping(temporal);
    return temporal;
  } catch (error) {
    await connection.close();
    throw error;
  }
}

async function connectEmbedded(address: string): Promise<TemporalConnection> {
  for (const deadline = Date.now() + EMBEDDED_START_SECONDS * 1000; ;) {
    try {
      return await connect({ connectionOptions: { address } });
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
    await pause(0.02);
  }
}

/** An external cluster takes Temporal's usual settings: namespace, TLS, API key and profile. */
export async function connectTemporal(
  { temporalAddress, env }: Settings,
  address: string,
): Promise<TemporalConnection> {
  installRuntime();
  if (temporalAddress === undefined) return connectEmbedded(address);
  try {
    const given = Object.entries(env).flatMap(([name, value]) => (value ? [[name, value] as const] : []));
    return await connect(loadClientConnectConfig({ overrideEnvVars: Object.fromEntries(given) }));
  } catch (cause) {
    const cure = "Check TEMPORAL_ADDRESS and the other TEMPORAL_ settings, or unset it to use Portweave's own server.";
    throw new Error(`Temporal at ${address} cannot be used: ${messageOf(cause)}\n${cure}`, { cause });
  }
}
