import { InputError } from '@portweave/input';
import { pino } from 'pino';
import type { Log } from './types.ts';

const LEVELS = ['debug', 'info', 'warn', 'error', 'silent'];

/** One JSON object a line, on standard error. PORTWEAVE_LOG_LEVEL overrides the level. */
export function createLog(env: NodeJS.ProcessEnv = process.env, defaultLevel = 'info'): Log {
  const { PORTWEAVE_LOG_LEVEL: chosen = '' } = env;
  const level = chosen === '' ? defaultLevel : chosen.toLowerCase();
  if (!LEVELS.includes(level))
    throw new InputError(`PORTWEAVE_LOG_LEVEL is "${chosen}". Use one of: ${LEVELS.join(', ')}.`);
  const formatters = { level: (label: string) => ({ level: label }) };
  return pino({ level, formatters, timestamp: pino.stdTimeFunctions.isoTime }, process.stderr);
}
