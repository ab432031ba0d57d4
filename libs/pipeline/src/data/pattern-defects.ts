import { showCount, showNumber } from '@portweave/input';
import { coverage, radiatedPower, widestStepDeg, type Pattern } from '@portweave/patterns';
import type { Defect } from './defect.ts';

const WHOLE_SPHERE = 0.99;
const WIDEST_STEP_DEG = 15;

/** Past these, an integral over the sphere means nothing. */
const USABLE = { coverage: 0.25, stepDeg: 45 };

export interface PatternDefect extends Defect {
  /** A campaign cannot use the pattern. */
  readonly fatal: boolean;
}

function gridDefects({ sphere, thetaCount, phiCount }: Pattern): PatternDefect[] {
  if (!sphere) {
    const angles = `${showCount(thetaCount, 'value')} of θ, ${phiCount} of φ`;
    const message = `The pattern is a single cut, or directions on no grid (${angles}), so it gives no power or correlation. Export the whole sphere.`;
    return [{ code: 'singleCut', fatal: true, message }];
  }
  const [share, step] = [coverage(sphere.grid), widestStepDeg(sphere.grid)];
  const found: PatternDefect[] = [];
  if (share < WHOLE_SPHERE) {
    const message = `The pattern covers ${showNumber(100 * share, 3)} % of the sphere, and the rest counts as no field. Unless a ground plane hides the rest, export the whole sphere.`;
    found.push({ code: 'partialSphere', fatal: share < USABLE.coverage, message });
  }
  if (step > WIDEST_STEP_DEG) {
    const message = `The pattern has steps of up to ${showNumber(step, 3)}°, so its integrals are uncertain. Export steps of ${WIDEST_STEP_DEG}° or less.`;
    found.push({ code: 'coarseGrid', fatal: step > USABLE.stepDeg, message });
  }
  if (!(radiatedPower(sphere) > 0))
    found.push({
      code: 'noField',
      fatal: true,
      message: 'The pattern radiates nothing. Check that its port was driven.',
    });
  return found;
}

/** Phase matters only where there is another port to correlate with. */
export function patternDefects(pattern: Pattern, needsPhase = true): PatternDefect[] {
  if (pattern.hasPhase || !needsPhase) return gridDefects(pattern);
  const message =
    'The pattern has no phase, and correlation lives in the phase. Export both polarisations with their phases, or give radiationEfficiency in place of patterns.';
  // An ideal element at its own origin has a phase of zero everywhere, so only missing columns are fatal.
  return [...gridDefects(pattern), { code: 'noPhase', fatal: pattern.magnitudesOnly === true, message }];
}
