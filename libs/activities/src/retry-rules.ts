import { InputError } from '@portweave/input';
import { IncompatibleDataError, NotFoundError } from '@portweave/store';
import { ApplicationFailure, CancelledFailure, type Context } from '@temporalio/activity';
import { FAILURES } from './contract.ts';
import { Breakdown, breakdownReason, Interruption, isDatabaseFull, Superseded } from './failures.ts';

/** For faults of unknown kind, such as a thread that ran out of memory: another worker may do better. */
const MOST_FAULTS = 4;
const LONGEST_REASON = 4000;

const DATABASE_FULL = 'The disk of the database is full. Free some space, then go on with "portweave resume".';

const final = (type: string, message: string): ApplicationFailure =>
  ApplicationFailure.nonRetryable(message.slice(0, LONGEST_REASON), type);

/** Counted in heartbeats, since `attempt` also counts crashes and outages, which are no fault of the work. */
export function faultsSoFar({ info }: Context): number {
  if (info.isLocal) return info.attempt - 1;
  const details: unknown = info.heartbeatDetails;
  return typeof details === 'number' ? details : 0;
}

export const isExpected = (error: unknown): boolean =>
  [CancelledFailure, Interruption, Superseded, InputError].some((kind) => error instanceof kind);

/** The failure that tells Temporal whether to try again, and the workflow how much is lost. */
export function asTemporalFailure(error: unknown, context: Context): Error {
  if (error instanceof CancelledFailure) return error;
  const message = error instanceof Error ? error.message : String(error);
  if (error instanceof Interruption) return ApplicationFailure.create({ message, type: error.name, nextRetryDelay: 1 });
  if (error instanceof Superseded || error instanceof NotFoundError) return final(FAILURES.superseded, message);
  if (error instanceof InputError) return final(FAILURES.point, message);
  if (error instanceof Breakdown) return final(FAILURES.point, breakdownReason(message));
  if (error instanceof IncompatibleDataError) return final(FAILURES.campaign, message);
  if (isDatabaseFull(error)) return final(FAILURES.campaign, DATABASE_FULL);
  const faults = faultsSoFar(context) + 1;
  if (faults >= MOST_FAULTS) return final(FAILURES.point, breakdownReason(message));
  context.heartbeat(faults);
  return ApplicationFailure.retryable(message.slice(0, LONGEST_REASON), 'Fault');
}
