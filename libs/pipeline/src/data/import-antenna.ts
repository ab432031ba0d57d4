import type { AntennaSolution } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import { times } from '@portweave/numerics';
import { acceptedPower, parseTouchstone, sampleTouchstone } from '@portweave/rf';
import type { SolveInput } from '../step.ts';

export function importAntenna({ antenna, frequenciesHz, files }: SolveInput): AntennaSolution {
  if (!('touchstone' in antenna)) throw new TypeError('Only an imported antenna has files.');
  try {
    const file = parseTouchstone(files[antenna.touchstone], antenna.touchstone);
    const nPort = sampleTouchstone(file, frequenciesHz);
    const { spacing } = antenna;
    return {
      antenna,
      nPort,
      gram: nPort.s.map(acceptedPower),
      gramSource: 'lossless',
      portPositions: spacing ? times(file.ports, (port) => [(port - (file.ports - 1) / 2) * spacing, 0, 0]) : undefined,
      warnings: ['The antenna has no patterns, so it is taken as lossless.'],
    };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { path: ['antenna', 'touchstone'] }) : error;
  }
}
