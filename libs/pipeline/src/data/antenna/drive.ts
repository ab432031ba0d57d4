import { InputError, showHz, showNumber } from '@portweave/input';
import {
  add,
  cAbs,
  cAbs2,
  cAdd,
  cArg,
  cConj,
  cDiv,
  cMul,
  complex,
  congruence,
  cScale,
  cSub,
  entry,
  identity,
  matrixOf,
  multiply,
  polar,
  scale,
  solve,
  trace,
  type Complex,
  type Matrix,
} from '@portweave/numerics';
import type { Drive, PowerReference } from '@portweave/patterns';
import { acceptedPower, REFERENCE_OHMS } from '@portweave/rf';
import type { Ports } from './ports.ts';

/** As a reflection between the two impedances. */
const MOST_MISFIT = 0.1;

/** What one driven port does to the whole antenna, with the source at a phase of zero. */
export interface Excitation {
  /** A column of the 50 Ω waves that are incident on all ports. */
  readonly waves: Matrix;
  readonly powers: Readonly<Record<PowerReference['kind'], number>>;
  /** What the source works into. */
  readonly ohms: Complex;
}

export function excitationOf({ whole, toFileWaves, fileOhms }: Ports, port: number, drive: Drive): Excitation {
  const alone = matrixOf(whole.rows, 1, (row) => complex(row === port ? 1 : 0));
  const shorted = drive === 'voltageOthersShorted';
  const waves = solve(shorted ? add(identity(whole.rows), whole) : toFileWaves, alone);
  const [a, b] = [entry(waves, port, 0), entry(multiply(whole, waves), port, 0)];
  const volts = cScale(cAdd(a, b), Math.sqrt(REFERENCE_OHMS));
  const amps = cScale(cSub(a, b), 1 / Math.sqrt(REFERENCE_OHMS));
  const generator = cAdd(volts, cScale(amps, fileOhms[port]));
  const source = drive === 'generator' ? generator : volts;
  return {
    waves: drive === 'wave' ? waves : scale(waves, polar(1, -cArg(source))),
    powers: {
      incident: shorted ? cAbs2(generator) / (4 * fileOhms[port]) : 1,
      supplied: cMul(source, cConj(amps)).re,
      accepted: trace(congruence(acceptedPower(whole), waves)),
    },
    ohms: cDiv(source, amps),
  };
}

const showOhms = ({ re, im }: Complex): string =>
  `${showNumber(re, 4)} ${im < 0 ? '−' : '+'} ${showNumber(Math.abs(im), 4)}j Ω`;

/** The impedance that a source saw tells how the model drove it. */
export function driveFromImpedance(ports: Ports, port: number, sourceOhms: Complex): Drive {
  const [best] = (['voltage', 'generator', 'voltageOthersShorted'] as const)
    .map((drive) => {
      const { ohms } = excitationOf(ports, port, drive);
      return { drive, ohms, misfit: cAbs(cSub(ohms, sourceOhms)) / cAbs(cAdd(ohms, cConj(sourceOhms))) };
    })
    .sort((first, second) => first.misfit - second.misfit);
  if (best.misfit <= MOST_MISFIT) return best.drive;
  throw new InputError(
    `At ${showHz(ports.hz)} the source works into ${showOhms(sourceOhms)}, but the S-parameters give port ${port + 1} ${showOhms(best.ohms)}. ` +
      'Check that the two files are of one model and port, or set drive.',
  );
}
