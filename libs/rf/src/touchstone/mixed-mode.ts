import { quote, type Lines } from '@portweave/input';
import { complex, matrixOf, type Matrix } from '@portweave/numerics';
import type { PortMode } from './file.ts';

/** A mode's reference over its terminals' reference. */
export const MODE_OHMS_RATIO = { S: 1, D: 2, C: 0.5 } as const;

/** The port at which a mode is shown. */
export const placeOfMode = ({ kind, terminals }: PortMode): number =>
  kind === 'C' ? Math.max(...terminals) : Math.min(...terminals);

/** The entries of [Mixed-Mode Order], in the file's order. */
export function parseModes(
  { words, line }: { words: readonly string[]; line: number },
  terminalOhms: readonly number[],
  lines: Lines,
): PortMode[] {
  const ports = terminalOhms.length;
  const modes = words.map((word): PortMode => {
    const terminals = word
      .slice(1)
      .split(',')
      .map((digits) => Number(digits) - 1);
    if (
      !/^(S\d+|[DC]\d+,\d+)$/i.test(word) ||
      terminals.some((each) => each < 0 || each >= ports) ||
      terminals[0] === terminals[1]
    )
      throw lines.error(
        `[Mixed-Mode Order] has ${quote(word)}. Write entries such as D1,2 C1,2 S3, with ports from 1 to ${ports}.`,
        line,
      );
    if (terminals.some((each) => terminalOhms[each] !== terminalOhms[terminals[0]]))
      throw lines.error(`The two ports of ${word} have different references. Give both the same.`, line);
    return { kind: word[0].toUpperCase() as PortMode['kind'], terminals };
  });
  const byPlace = new Map(modes.map((mode) => [placeOfMode(mode), mode]));
  const isPaired = ({ terminals }: PortMode): boolean =>
    terminals.every((each) => terminals.every((other) => byPlace.get(each)?.terminals.includes(other)));
  if (modes.length !== ports || byPlace.size !== ports || !modes.every(isPaired))
    throw lines.error(
      `[Mixed-Mode Order] must name each of the ${ports} ports once: alone as S, or in a pair as both D and C.`,
      line,
    );
  return modes;
}

/** Mode waves from terminal waves: (a₊ − a₋)/√2 and (a₊ + a₋)/√2. The matrix is orthogonal. */
export function modesFromTerminals(modes: readonly PortMode[]): Matrix {
  return matrixOf(modes.length, modes.length, (row, terminal) => {
    const { kind, terminals } = modes[row];
    if (!terminals.includes(terminal)) return complex(0);
    return complex((kind === 'D' && terminal === terminals[1] ? -1 : 1) / Math.sqrt(terminals.length));
  });
}
