import { readFileSync } from 'node:fs';
import { basename } from 'node:path';

interface Manifest {
  readonly version: string;
  readonly dependencies: object;
  readonly exports: Readonly<Record<string, string | { readonly default: string }>>;
}

export const manifest = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8')) as Manifest;

/** The files of `apps/library/src` that the package exports, without their endings. */
export const LIBRARY_ENTRIES = Object.values(manifest.exports).flatMap((target) =>
  typeof target === 'string' ? [] : basename(target.default, '.js'),
);
