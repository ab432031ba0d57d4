/** Users' text must not steer the terminal: control characters other than line ends become spaces. */
export const printable = (text: string): string => text.replace(/[^\P{Cc}\n]|[\u202a-\u202e\u2066-\u2069]/gu, ' ');

export const oneLine = (text: string): string => printable(text).replaceAll('\n', ' ');

const write = (stream: NodeJS.WriteStream, text: string): Promise<void> =>
  new Promise((resolve) => stream.write(text, () => resolve()));

/** Resolves once the text has left, so that a large result is never held whole. */
export const emit = (text: string): Promise<void> => write(process.stdout, text);

export function print(text: string): void {
  process.stdout.write(`${printable(text)}\n`);
}

export function printJson(value: unknown): void {
  process.stdout.write(`${JSON.stringify(value, null, 2)}\n`);
}

/** Progress, warnings and errors. On a terminal it replaces the progress line. */
export function warn(text: string): void {
  process.stderr.write(`${process.stderr.isTTY ? '\r\x1b[K' : ''}${printable(text)}\n`);
}

export async function flush(): Promise<void> {
  await Promise.all([write(process.stdout, ''), write(process.stderr, '')]);
}
