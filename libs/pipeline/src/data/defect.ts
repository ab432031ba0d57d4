import { InputError, type Place } from '@portweave/input';

export type DefectCode =
  | 'notPassive'
  | 'notReciprocal'
  | 'halfMeasured'
  | 'tooFewPoints'
  | 'bandNotCovered'
  | 'samePortNames'
  | 'noPowerReference'
  | 'singleCut'
  | 'noPhase'
  | 'noField'
  | 'partialSphere'
  | 'coarseGrid'
  | 'radiatesTooMuch'
  | 'missingPattern'
  | 'patternsDisagree'
  | 'tooFewSamples';

/** Something wrong with data that could be read. */
export interface Defect {
  readonly code: DefectCode;
  readonly message: string;
}

/** A defect that stops a campaign. `inspect` only reports it. */
export class DefectError extends InputError {
  readonly code: DefectCode;

  constructor({ code, message }: Defect, place?: Place) {
    super(message, place);
    this.code = code;
  }
}

/** Ties a data file's errors to the setting that names the file, so that the message shows both places. */
export function atSetting<Result>(path: NonNullable<Place['path']>, work: () => Result): Result {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof InputError) || error.problems.some((problem) => problem.path)) throw error;
    const { message } = error;
    throw error instanceof DefectError
      ? new DefectError({ code: error.code, message }, { path })
      : new InputError(message, { path });
  }
}
