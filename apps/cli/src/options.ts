import { InvalidArgumentError, Option } from 'commander';

export const wholeNumber =
  (least: number, most: number) =>
  (written: string): number => {
    if (/^\d+$/.test(written) && Number(written) >= least && Number(written) <= most) return Number(written);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };

const commaList = (written: string, earlier: readonly string[] = []): string[] => [
  ...earlier,
  ...written.split(',').map((name) => name.trim().toLowerCase()),
];

export const json = (): Option => new Option('--json', 'print one JSON document and nothing else');

export const out = (what: string): Option => new Option('--out <dir>', `the folder for ${what}`);

export const format = (byDefault: string): Option =>
  new Option('--format <names>', `the formats to write, with commas between (default: ${byDefault})`).argParser(
    commaList,
  );

export const threads = (): Option =>
  new Option('--threads <n>', 'how many cores to use (default: all)').argParser(wholeNumber(1, 256));

export const port = (what: string): Option => new Option('--port <n>', what).argParser(wholeNumber(0, 65_535));

export const host = (): Option => new Option('--host <address>', 'the address to listen on').default('127.0.0.1');
