const MOST_QUOTED = 40;
const MOST_LISTED = 6;

/** A user's text inside a message: short, and with nothing that a terminal would obey. */
export const quote = (text: string): string =>
  `"${text.slice(0, MOST_QUOTED).replace(/\p{Cc}/gu, ' ')}${text.length > MOST_QUOTED ? '…' : ''}"`;

export const showNumber = (value: number, digits = 6): string => String(Number(value.toPrecision(digits)));

export function showHz(hz: number): string {
  const [unit, size] = hz >= 1e9 ? ['GHz', 1e9] : hz >= 1e6 ? ['MHz', 1e6] : hz >= 1e3 ? ['kHz', 1e3] : ['Hz', 1];
  return `${showNumber(hz / size, 9)} ${unit}`;
}

/** `1 port`, `2 ports`. */
export const showCount = (count: number, one: string, many = `${one}s`): string =>
  `${count} ${count === 1 ? one : many}`;

/** `a, b and c`, cut short where it is long. */
export function showList(items: readonly (string | number)[]): string {
  const shown =
    items.length > MOST_LISTED ? [...items.slice(0, MOST_LISTED - 1), `${items.length - MOST_LISTED + 1} more`] : items;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${String(shown.at(-1))}`;
}

export function showDuration(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${showNumber(seconds / 3600, 2)} h`;
}

export function showBytes(bytes: number): string {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(1, bytes)) / 3));
  return `${showNumber(bytes / 1000 ** power, 2)} ${['B', 'kB', 'MB', 'GB'][power]}`;
}
