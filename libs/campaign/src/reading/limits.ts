import { InputError, type Place } from '@portweave/input';
import { isAlias, visit, type Document } from 'yaml';

export const MOST_CAMPAIGN_CHARACTERS = 1_000_000;
export const MOST_ALIASES = 200;
const MOST_DEPTH = 32;
/** Far past the true limit, because brackets in comments and quotes count too. */
const MOST_OPEN_BRACKETS = 500;

const TOO_DEEP = `Settings nest more than ${MOST_DEPTH} deep. Flatten them.`;

export type PlaceAt = (offset?: number) => Place;

/** Before parsing, which would take seconds for such a file. */
export function refuseOversized(text: string, file: string): void {
  if (text.length > MOST_CAMPAIGN_CHARACTERS) {
    const size = `The file has ${text.length} characters; the limit is ${MOST_CAMPAIGN_CHARACTERS}.`;
    throw new InputError(`${size} Keep bulk data in data files.`, { file });
  }
  let open = 0;
  for (const { 0: mark, index } of text.matchAll(/[[\]{}]|(?:[-?][ \t]+){100}/g)) {
    open = ']}'.includes(mark) ? Math.max(0, open - 1) : open + mark.length;
    if (open > MOST_OPEN_BRACKETS)
      throw new InputError(TOO_DEEP, { file, line: text.slice(0, index).split('\n').length });
  }
}

export function refuseUnbounded(document: Document, placeAt: PlaceAt): void {
  let aliases = 0;
  visit(document, {
    Node(_key, node, parents) {
      const refusal = (message: string): InputError => new InputError(message, placeAt(node.range?.[0]));
      if (parents.length > 2 * MOST_DEPTH) throw refusal(TOO_DEEP);
      if (!isAlias(node)) return;
      if (++aliases > MOST_ALIASES) throw refusal(`The file has more than ${MOST_ALIASES} aliases. Use fewer.`);
      const target = node.resolve(document);
      if (target && !parents.includes(target)) return;
      const fault = target ? 'stands inside its own anchor' : 'has no anchor before it';
      const cure = `Define &${node.source} earlier in the file, or quote the value if it is text.`;
      throw refusal(`The alias *${node.source} ${fault}. ${cure}`);
    },
  });
}
