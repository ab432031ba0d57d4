import { InputError } from '@portweave/input';
import jsep from 'jsep';
import { DEGREE, parseQuantity } from '../../units.ts';

/** Arithmetic that has been parsed, given a way to look up parameters. */
export type Formula = (valueOf: (name: string) => number) => number;

export const MOST_EXPRESSION_CHARACTERS = 300;

/** Each takes as many arguments as it declares, or any number if it declares none. Angles are in degrees. */
const FUNCTIONS = new Map<string, (...values: number[]) => number>([
  ['min', (...values) => Math.min(...values)],
  ['max', (...values) => Math.max(...values)],
  ['abs', Math.abs],
  ['sqrt', Math.sqrt],
  ['pow', Math.pow],
  ['round', Math.round],
  ['sin', (angle) => Math.sin(angle * DEGREE)],
  ['cos', (angle) => Math.cos(angle * DEGREE)],
  ['tan', (angle) => Math.tan(angle * DEGREE)],
  ['atan2', (y, x) => Math.atan2(y, x) / DEGREE],
]);

const OPERATORS = new Map<string, (left: number, right: number) => number>([
  ['+', (left, right) => left + right],
  ['-', (left, right) => left - right],
  ['*', (left, right) => left * right],
  ['/', (left, right) => left / right],
]);

/** Words that mean something else in an expression. */
export const RESERVED_NAMES = [...FUNCTIONS.keys(), 'pi', 'this', 'true', 'false', 'null'];

const NUMBER_WITH_UNIT = /(?<![\w.])(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?![\d.]|e[+-]?\d)\s*([\p{L}°]+)/giu;
const DECIMAL_COMMA = /^\s*[+-]?\d+,\d+\s*\p{L}*\s*$/u;

function unsupported(): never {
  throw new InputError(`Use numbers, parameters, + - * /, brackets and ${[...FUNCTIONS.keys()].join(', ')}.`);
}

function compileCall({ callee, arguments: nodes }: jsep.CallExpression): Formula {
  const name = callee.type === 'Identifier' ? (callee as jsep.Identifier).name : unsupported();
  const apply = FUNCTIONS.get(name) ?? unsupported();
  if (nodes.length === 0 || (apply.length > 0 && nodes.length !== apply.length))
    throw new InputError(`Give ${name} ${apply.length === 1 ? 'one value' : 'two values'}.`);
  const formulas = nodes.map(compile);
  return (valueOf) => apply(...formulas.map((formula) => formula(valueOf)));
}

function compile(expression: jsep.Expression): Formula {
  const node = expression as jsep.CoreExpression;
  switch (node.type) {
    case 'Literal': {
      const { value } = node;
      return typeof value === 'number' ? () => value : unsupported();
    }
    case 'Identifier':
      return node.name === 'pi' ? () => Math.PI : (valueOf) => valueOf(node.name);
    case 'UnaryExpression': {
      const sign = node.operator === '-' ? -1 : node.operator === '+' ? 1 : unsupported();
      const argument = compile(node.argument);
      return (valueOf) => sign * argument(valueOf);
    }
    case 'BinaryExpression': {
      const apply = OPERATORS.get(node.operator) ?? unsupported();
      const [left, right] = [compile(node.left), compile(node.right)];
      return (valueOf) => apply(left(valueOf), right(valueOf));
    }
    case 'CallExpression':
      return compileCall(node);
    default:
      return unsupported();
  }
}

function withoutUnits(text: string): string {
  if (DECIMAL_COMMA.test(text)) return String(parseQuantity(text, 'length'));
  return text
    .replace(/[−–]/g, '-')
    .replace(
      NUMBER_WITH_UNIT,
      (written, unit: string) => `(${parseQuantity(written, /^(deg|°|rad)$/i.test(unit) ? 'angle' : 'length')})`,
    );
}

/** Reads arithmetic such as `L / 2 - 1.5 mm` into a tree of closures; no text is ever run as code. Lengths are mm. */
export function parseExpression(text: string): Formula {
  const plain = withoutUnits(text);
  try {
    return compile(jsep(plain));
  } catch (error) {
    const cure = error instanceof InputError ? error.message : 'Check its brackets and operators.';
    throw new InputError(`is "${text}", which is not arithmetic that can be read. ${cure}`);
  }
}
