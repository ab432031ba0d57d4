import { InputError, quote, type Place } from '@portweave/input';
import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit, type Document } from 'yaml';
import type { SettingPath } from '../settings.ts';
import { joinDecimalCommas } from './decimal-commas.ts';
import { MOST_ALIASES, refuseOversized, refuseUnbounded, type PlaceAt } from './limits.ts';

/** A campaign file's settings as written, and where each of them stands. */
export interface CampaignDocument {
  readonly settings: unknown;
  /** The place of a setting, or of its nearest parent that the file holds. */
  placeOf(path: SettingPath): Place;
}

const SYNTAX_CURES: Readonly<Record<string, string>> = {
  MULTILINE_IMPLICIT_KEY: 'Start comments with #, and end each key with a colon and a space.',
  MULTIPLE_DOCS: 'Keep one campaign in each file.',
  TAB_AS_INDENT: 'Indent with spaces alone or with tabs alone.',
};

/** YAML forbids tabs as indentation, but a file indented with nothing else can mean only one thing. */
function plainText(text: string): string {
  const lines = text
    .replace(/^\uFEFF/, '')
    .replaceAll('\u001a', '')
    .replaceAll('\u00a0', ' ')
    .replace(/\r\n?/g, '\n');
  return /^ +[^\s#]/m.test(lines) ? lines : lines.replace(/^\t+/gm, (tabs) => '  '.repeat(tabs.length));
}

function offsetOf(document: Document, path: SettingPath): number {
  let node: unknown = document.contents;
  let offset = 0;
  for (const key of path) {
    if (isAlias(node)) node = node.resolve(document);
    const sameKey = (written: unknown): boolean => String(written).toLowerCase() === String(key).toLowerCase();
    const pair = isMap(node) ? node.items.find((item) => sameKey(item.key)) : undefined;
    node = isSeq(node) ? node.items[Number(key)] : pair?.value;
    const marker = isScalar(node) && node.value !== null ? node : (pair?.key ?? node);
    if (!isNode(marker)) break;
    offset = marker.range?.[0] ?? offset;
  }
  return offset;
}

/** The parser's own check takes quadratic time, and comes before decimal commas are joined. */
function refuseRepeatedKeys(document: Document, placeAt: PlaceAt): void {
  visit(document, {
    Map(_key, map) {
      const seen = new Set<string>();
      for (const key of map.items.map((pair) => pair.key).filter((each) => isScalar(each))) {
        const name = String(key.value);
        if (seen.has(name))
          throw new InputError(`${quote(name)} is set twice. Keep one of the two.`, placeAt(key.range?.[0]));
        seen.add(name);
      }
    },
  });
}

export function readDocument(text: string, file: string): CampaignDocument {
  refuseOversized(text, file);
  const lineCounter = new LineCounter();
  const placeAt = (offset = 0): Place => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line: Math.max(line, 1), column: Math.max(col, 1) };
  };
  const document = parseDocument(plainText(text), {
    lineCounter,
    merge: true,
    uniqueKeys: false,
    prettyErrors: false,
    logLevel: 'error',
  });
  joinDecimalCommas(document, placeAt);
  const error = document.errors.at(0);
  if (error) {
    const cure = SYNTAX_CURES[error.code] ?? 'Check the indentation, brackets and quotes here.';
    throw new InputError(`This is not valid YAML or JSON: ${error.message}. ${cure}`, placeAt(error.pos[0]));
  }
  refuseUnbounded(document, placeAt);
  refuseRepeatedKeys(document, placeAt);
  try {
    const settings: unknown = document.toJS({ maxAliasCount: MOST_ALIASES });
    return { settings, placeOf: (path) => placeAt(offsetOf(document, path)) };
  } catch (fault) {
    const message =
      fault instanceof ReferenceError
        ? `The aliases expand to more than ${MOST_ALIASES} copies. Use fewer aliases.`
        : `This is not valid YAML: ${(fault as Error).message}. Check the merge keys (<<).`;
    throw new InputError(message, placeAt());
  }
}
