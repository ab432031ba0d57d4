/** Keys from the campaign's root to one setting. */
export type SettingPath = readonly (string | number)[];

export const isMapping = (value: unknown): value is Readonly<Record<string, unknown>> =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

export const isList = (value: unknown): value is readonly unknown[] => Array.isArray(value);

/** `networks[0].line.height` */
export const showPath = (path: SettingPath): string =>
  path.map((key, index) => (typeof key === 'number' ? `[${key}]` : index === 0 ? key : `.${key}`)).join('');

export const startsWith = (path: SettingPath, start: SettingPath): boolean =>
  start.every((key, index) => path[index] === key);

export function settingAt(settings: unknown, path: SettingPath): unknown {
  let value = settings;
  for (const key of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string | number, unknown>)[key];
  }
  return value;
}

/** A copy with one setting replaced. Settings that share a YAML anchor with it keep their values. */
export function withSetting(settings: unknown, path: SettingPath, value: unknown): unknown {
  if (path.length === 0) return value;
  const [key, ...rest] = path;
  const inner = withSetting(settingAt(settings, [key]), rest, value);
  if (isList(settings) && typeof key === 'number') return settings.with(key, inner);
  return { ...(isMapping(settings) ? settings : {}), [key]: inner };
}
