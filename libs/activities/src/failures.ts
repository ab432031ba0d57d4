const BREAKDOWN = 'The computation broke down';

/** The science threw something other than an `InputError`. It is deterministic, so it would do so again. */
export class Breakdown extends Error {
  override readonly name = 'Breakdown';

  constructor(message: string, stack?: string) {
    super(message);
    this.stack = stack ?? this.stack;
  }
}

/** Nothing is wrong with the work: a service is away, or this worker is leaving. It is retried for ever. */
export class Interruption extends Error {
  override readonly name = 'Interruption';
}

/** The campaign was cancelled, deleted or restarted. */
export class Superseded extends Error {
  override readonly name = 'Superseded';

  constructor(campaignId: string) {
    super(`This run of campaign ${campaignId} is no longer wanted.`);
  }
}

export const breakdownReason = (detail: string): string => `${BREAKDOWN}: ${detail}`;

/** Whether a failed point's reason lies with Portweave or its machine, and not with the campaign file. */
export const isBreakdown = (reason: string): boolean => reason.includes(`${BREAKDOWN}: `);

/** PostgreSQL's class 53100, whose words may be in the server's own language. */
export const isDatabaseFull = (error: unknown): boolean =>
  /\b53100\b|no space left on device|disk quota exceeded/i.test(String(error));
