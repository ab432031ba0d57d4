import { InputError, type Place } from '@portweave/input';
import { isAlias, isMap, isNode, isScalar, isSeq, LineCounter, parseDocument, visit, type Document } from 'yaml';
import type { SettingPath } from '../settings.ts';
import { joinDecimalCommas } from './decimal-commas.ts';

export const MOST_CAMPAIGN_CHARACTERS = 1_000_000;
export const MOST_ALIASES = 200;
const MOST_DEPTH = 32;

/** A campaign file's settings as written, and where each of them stands. */
export interface CampaignDocument {
  readonly settings: unknown;
  /** The place of a setting, or of its nearest parent that the file holds. */
  placeOf(path: SettingPath): Place;
}

const SYNTAX_CURES: Readonly<Record<string, string>> = {
  DUPLICATE_KEY: 'Keep one of the two.',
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

function refuseUnbounded(document: Document, placeAt: (offset?: number) => Place): void {
  visit(document, {
    Node(_key, node, parents) {
      if (parents.length > 2 * MOST_DEPTH)
        throw new InputError(`Settings nest more than ${MOST_DEPTH} deep. Flatten them.`, placeAt(node.range?.[0]));
      if (!isAlias(node)) return;
      const target = node.resolve(document);
      if (target && !parents.includes(target)) return;
      const fault = target ? 'stands inside its own anchor' : 'has no anchor before it';
      const cure = `Define &${node.source} earlier in the file, or quote the value if it is text.`;
      throw new InputError(`The alias *${node.source} ${fault}. ${cure}`, placeAt(node.range?.[0]));
    },
  });
}

export function readDocument(text: string, file: string): CampaignDocument {
  if (text.length > MOST_CAMPAIGN_CHARACTERS) {
    const size = `The file has ${text.length} characters; the limit is ${MOST_CAMPAIGN_CHARACTERS}.`;
    throw new InputError(`${size} Keep bulk data in data files.`, { file });
  }
  const lineCounter = new LineCounter();
  const placeAt = (offset = 0): Place => {
    const { line, col } = lineCounter.linePos(offset);
    return { file, line: Math.max(line, 1), column: Math.max(col, 1) };
  };
  const document = parseDocument(plainText(text), { lineCounter, merge: true, prettyErrors: false, logLevel: 'error' });
  joinDecimalCommas(document, placeAt);
  const error = document.errors.at(0);
  if (error) {
    const cure = SYNTAX_CURES[error.code] ?? 'Check the indentation, brackets and quotes here.';
    throw new InputError(`This is not valid YAML or JSON: ${error.message}. ${cure}`, placeAt(error.pos[0]));
  }
  refuseUnbounded(document, placeAt);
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
