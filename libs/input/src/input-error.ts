/** Where in the user's input a problem lies. Lines and columns count from 1. */
export interface Place {
  readonly file?: string;
  readonly line?: number;
  readonly column?: number;
  /** Keys from the campaign's root to the setting at fault, which `campaign` turns into a line. */
  readonly path?: readonly (string | number)[];
}

export interface Problem extends Place {
  /** What is wrong, with the numbers, and the cure. */
  readonly message: string;
}

export function formatProblem({ file, line, column, message }: Problem): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  return place ? `${place}  ${message}` : message;
}

/** A fault in what the user gave us. It is never retried, and the command line exits with 2. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly problems: readonly Problem[];

  constructor(problem: string | readonly Problem[], place: Place = {}) {
    const problems = typeof problem === 'string' ? [{ ...place, message: problem }] : problem;
    super(problems.map(formatProblem).join('\n'));
    this.problems = problems;
  }
}
