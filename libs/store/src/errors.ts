import { InputError } from '@portweave/input';

/** Stored data that this version cannot read: it is newer, or damaged. Trying again cannot help. */
export class IncompatibleDataError extends Error {
  override readonly name = 'IncompatibleDataError';
}

export class NotFoundError extends InputError {}

/** A request that contradicts what is stored. */
export class ConflictError extends InputError {}

export const noSuchCampaign = (id: string): NotFoundError =>
  new NotFoundError(`No campaign has the id "${id}". List the campaigns to see their ids.`);
