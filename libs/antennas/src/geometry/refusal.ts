import { InputError } from '@portweave/input';

/** Keys from the antenna's settings to the one at fault. */
export type Path = readonly (string | number)[];

const nameOf = (path: Path): string =>
  `antenna${path.map((key) => (typeof key === 'number' ? `[${key}]` : `.${key}`)).join('')}`;

/** Throws an `InputError` whose message is the setting's name followed by `predicate`. */
export function refuse(path: Path, predicate: string): never {
  throw new InputError(`${nameOf(path)} ${predicate}`, { path: ['antenna', ...path] });
}

/** Runs one of the solver's checks under this setting's name, and places its refusal there. */
export function checkAt<Piece>(path: Path, check: (piece: Piece, name: string) => void, piece: Piece): void {
  try {
    check(piece, nameOf(path));
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { path: ['antenna', ...path] }) : error;
  }
}
