import { InputError } from '@portweave/input';
import { isScalar, visit, type Document, type Scalar, type YAMLMap, type YAMLSeq } from 'yaml';
import type { PlaceAt } from './limits.ts';

const WHOLE_PART = /^[+-]?\d+$/;
const FRACTION_AND_UNIT = /^\d+(e[+-]?\d+)?\s*[^\d+*/-]*(\/m)?$/i;

const written = (scalar: Scalar): string => (scalar.type === 'PLAIN' ? (scalar.source ?? '') : '');
const touches = (left: Scalar, right: Scalar): boolean => (left.range?.[1] ?? NaN) + 1 === right.range?.[0];
const looksSplit = (left: Scalar, right: Scalar): boolean =>
  touches(left, right) && WHOLE_PART.test(written(left)) && FRACTION_AND_UNIT.test(written(right));

/** In `{ width: 2,32 mm }` the fraction reads as a key with no value, which no setting is. */
function joinInMapping(map: YAMLMap): void {
  map.items = map.items.filter(({ key, value }, index, pairs) => {
    const whole = index > 0 ? pairs[index - 1].value : undefined;
    if (value !== null || !isScalar(whole) || !isScalar(key) || !looksSplit(whole, key)) return true;
    whole.value = `${written(whole)},${written(key)}`;
    return false;
  });
}

/** `[30,100]` is two values, but `[1,5 mm]` and `[1,5, 2,5]` may well be decimals. */
function refuseInList(list: YAMLSeq, placeAt: PlaceAt): void {
  const items = list.items.filter((item) => isScalar(item));
  const neighbours = items.slice(1).map((right, index) => [items[index], right]);
  const spaced = neighbours.some(([left, right]) => !touches(left, right));
  for (const [left, right] of neighbours) {
    if (!looksSplit(left, right) || !(spaced || typeof right.value === 'string')) continue;
    const [whole, rest] = [written(left), written(right)];
    const message = `In a list, "${whole},${rest}" could be one value or two. Write ${whole}.${rest} or ${whole}, ${rest}.`;
    throw new InputError(message, placeAt(left.range?.[0]));
  }
}

/** Inside braces and brackets YAML splits a number at its decimal comma. */
export function joinDecimalCommas(document: Document, placeAt: PlaceAt): void {
  visit(document, {
    Map(_key, map) {
      if (map.flow) joinInMapping(map);
    },
    Seq(_key, list) {
      if (list.flow) refuseInList(list, placeAt);
    },
  });
}
