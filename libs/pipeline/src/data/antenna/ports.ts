import type { ImportedAntennaSpec } from '@portweave/campaign';
import {
  complex,
  congruence,
  identity,
  multiply,
  scale,
  SingularMatrixError,
  type Complex,
  type Matrix,
} from '@portweave/numerics';
import { InputError, showHz } from '@portweave/input';
import {
  acceptedPower,
  bracket,
  delayPorts,
  interpolateValues,
  nearestPassive,
  reflectionOf,
  referencesAt,
  sampleTouchstone,
  standardiseAt,
  terminate,
  type Transformed,
} from '@portweave/rf';
import type { OpenedTouchstone } from '../touchstone/open.ts';

/** An imported antenna at one frequency: all of the file's ports, and the feeds that the campaign makes of them. */
export interface Ports {
  readonly hz: number;
  /** All of the file's ports, at 50 Ω. */
  readonly whole: Matrix;
  /** The incident waves at the file's own references, for a unit 50 Ω wave at each port. */
  readonly toFileWaves: Matrix;
  readonly fileOhms: readonly number[];
  /** At the feeds. */
  readonly s: Matrix;
  /** The incident waves at all ports, for a unit wave at each feed. */
  readonly transfer: Matrix;
  /** The Gram matrix that the feeds would have if the antenna were lossless. What the other ports' loads take is lost. */
  readonly accepted: Matrix;
}

type Load = ImportedAntennaSpec['otherPorts'];

const reflectionOfLoad = (load: Load = 'matched'): Complex =>
  typeof load === 'string'
    ? complex({ matched: 0, open: 1, short: -1 }[load])
    : reflectionOf(complex(load.resistance, load.reactance));

function closeOthers(whole: Matrix, used: readonly number[], load: Load, hz: number): Transformed {
  try {
    return terminate(whole, used, scale(identity(whole.rows - used.length), reflectionOfLoad(load)));
  } catch (error) {
    if (!(error instanceof SingularMatrixError)) throw error;
    throw new InputError(`At ${showHz(hz)} an unused port and its load resonate without loss. Use another load.`, {
      path: ['otherPorts'],
    });
  }
}

export function portsAt(
  { file, atOwnReferences, used, delaysSeconds }: OpenedTouchstone,
  hz: number,
  load?: Load,
): Ports {
  const whole = nearestPassive(sampleTouchstone(file, [hz]).s[0]);
  const closed = closeOthers(whole, used, load, hz);
  const shifted = delayPorts(closed.s, hz, delaysSeconds);
  const transfer = multiply(closed.transfer, shifted.transfer);
  return {
    hz,
    whole,
    toFileWaves: {
      ...whole,
      data: interpolateValues(file.frequenciesHz, (index) => standardiseAt(atOwnReferences, index).transfer.data, hz),
    },
    fileOhms: referencesAt(atOwnReferences, bracket(file.frequenciesHz, hz)[0]).map(({ re }) => re),
    s: shifted.s,
    transfer,
    accepted: congruence(acceptedPower(whole), transfer),
  };
}
