// Helpers for end-to-end tests, which use the built command line: `npm test` builds it first.
import { afterAll, onTestFinished } from 'vitest';
import { Home, type Env } from '../../tools/harness/home.ts';

export { cheapCampaign, figuresOf, MONOPOLE_DATA, solvedCampaign, sourceOf } from '../../tools/harness/campaigns.ts';
export type { Command, Outcome } from '../../tools/harness/command.ts';
export { CLI, ROOT, type Home } from '../../tools/harness/home.ts';
export { until } from '../../tools/harness/until.ts';

/** A new home for the running test. Its processes and files are removed when the test ends. */
export function makeHome(env?: Env): Home {
  const home = new Home(env);
  onTestFinished(() => home.remove());
  return home;
}

/** A new home for a whole file or `describe` block. Call it outside any test or hook. */
export function sharedHome(env?: Env): Home {
  const home = new Home(env);
  afterAll(() => home.remove());
  return home;
}
