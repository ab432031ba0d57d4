import type { Control } from '@portweave/control';
import type { Checker } from './checking/checker.ts';
import type { Loaders } from './loaders.ts';

export interface ApiOptions {
  readonly control: Control;
  /** Hears of the errors whose cause a client is not told. */
  readonly onError: (error: unknown) => void;
}

/** Made anew for each request. */
export interface Context extends ApiOptions {
  readonly checker: Checker;
  readonly load: Loaders;
  /** Fires when the client goes away. */
  readonly signal: AbortSignal;
}
