import { closest, distance } from 'fastest-levenshtein';
import type * as z from 'zod';
import { isList, isMapping, settingAt, showPath, type SettingPath } from '../settings.ts';
import { descriptionAt, keysAt, wordsAt } from './vocabulary.ts';

type Issue = z.core.$ZodIssue;

export interface Complaint {
  readonly path: SettingPath;
  readonly message: string;
  /** The file is miswritten, as opposed to a well-formed value that cannot be built. */
  readonly miswritten: boolean;
}

const TYPE_NAMES: Readonly<Record<string, string>> = {
  object: 'a mapping of settings',
  record: 'a mapping',
  array: 'a list',
  tuple: 'a list',
  string: 'text',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
};

function showValue(value: unknown): string {
  if (value === null) return 'empty';
  if (isList(value)) return 'a list';
  if (isMapping(value)) return 'a mapping';
  return typeof value === 'number' ? String(value) : JSON.stringify(value).slice(0, 80);
}

function suggestion(written: unknown, known: readonly string[]): string {
  if (known.length === 0) return 'Remove it.';
  const best = typeof written === 'string' ? closest(written, known) : undefined;
  const near = best !== undefined && distance(String(written), best) <= Math.max(1, best.length / 3);
  return near ? `Did you mean ${best}?` : `Use one of: ${known.join(', ')}.`;
}

const rejectsShape = (issue: Issue): boolean =>
  issue.path.length === 0 &&
  (issue.code === 'invalid_type' ||
    issue.code === 'invalid_value' ||
    (issue.code === 'invalid_union' &&
      issue.errors.length > 0 &&
      issue.errors.every((each) => each.some(rejectsShape))));

/** How unlike the written value a union's branch is: foreign keys say more than bad values. */
const misfit = (issues: readonly Issue[]): number =>
  issues.reduce((total, issue) => {
    if (issue.code === 'unrecognized_keys' && issue.path.length === 0) return total + 100 * issue.keys.length;
    return total + (issue.code === 'invalid_value' ? 10 : 1);
  }, 0);

function expectedForms(issue: Issue): string[] {
  if (issue.code === 'invalid_union') return issue.errors.flat().flatMap(expectedForms);
  if (issue.code === 'invalid_value') return issue.values.map(String);
  return issue.code === 'invalid_type' ? [TYPE_NAMES[issue.expected] ?? issue.expected] : [];
}

function wrongShape(issue: Issue, path: SettingPath, value: unknown): string {
  const words = wordsAt(path);
  const forms = [...new Set([...words, ...expectedForms(issue)])].join(words.length > 0 ? ', ' : ' or ');
  if (value === undefined) return `is missing. Add it: ${descriptionAt(path) ?? `${forms}.`}`;
  const cure = typeof value === 'string' && words.length > 0 ? suggestion(value, words) : `Write ${forms}.`;
  return `is ${showValue(value)}. ${cure}`;
}

function outOfRange(issue: z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall, value: unknown): string {
  const limit =
    issue.code === 'too_big'
      ? `${issue.inclusive ? 'at most' : 'less than'} ${issue.maximum}`
      : `${issue.inclusive ? 'at least' : 'more than'} ${issue.minimum}`;
  if (typeof value === 'string') return `has ${value.length} characters. Use ${limit}.`;
  return isList(value) ? `has ${value.length} entries. Use ${limit}.` : `is ${showValue(value)}. Use ${limit}.`;
}

function explainIssue(issue: Issue, parent: SettingPath, settings: unknown): Complaint[] {
  const path = [...parent, ...(issue.path as SettingPath)];
  const value = settingAt(settings, path);
  const complaint = (predicate: string, miswritten: boolean, at = path): Complaint => ({
    path: at,
    // A schema may give a whole sentence, or only what follows the setting's name.
    message: /^[A-Z]/.test(predicate) ? `${showPath(at)}: ${predicate}` : `${showPath(at) || 'The file'} ${predicate}`,
    miswritten,
  });
  switch (issue.code) {
    case 'unrecognized_keys': {
      const known = keysAt(path, value).filter((key) => !issue.keys.includes(key));
      return issue.keys.map((key) =>
        complaint(`is not a setting here. ${suggestion(key, known)}`, true, [...path, key]),
      );
    }
    case 'invalid_union': {
      const fitting = issue.errors.filter((branch) => !branch.some(rejectsShape));
      const best = fitting.toSorted((a, b) => misfit(a) - misfit(b)).at(0);
      return best ? explainIssues(best, settings, path) : [complaint(wrongShape(issue, path, value), true)];
    }
    case 'invalid_type':
    case 'invalid_value':
      return [complaint(wrongShape(issue, path, value), true)];
    case 'invalid_key':
      return explainIssues(issue.issues, settings, path);
    case 'too_big':
    case 'too_small':
      return [complaint(outOfRange(issue, value), false)];
    default:
      return [complaint(issue.message, issue.code !== 'custom' || issue.params?.unreadable === true)];
  }
}

/** Turns zod's issues into sentences that name the setting, its value and the cure. */
export function explainIssues(issues: readonly Issue[], settings: unknown, parent: SettingPath = []): Complaint[] {
  // A misspelt key also shows as a missing one, so the spelling comes first.
  const unknownFirst = issues.toSorted(
    (a, b) => Number(b.code === 'unrecognized_keys') - Number(a.code === 'unrecognized_keys'),
  );
  return unknownFirst.flatMap((issue) => explainIssue(issue, parent, settings));
}
