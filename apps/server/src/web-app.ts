import { Refusal } from '@portweave/api';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { extname, join, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { POLICIES, type Reply } from './responses.ts';

const MEDIA_TYPES: Readonly<Partial<Record<string, string>>> = {
  '.css': 'text/css; charset=utf-8',
  '.html': 'text/html; charset=utf-8',
  '.ico': 'image/x-icon',
  '.js': 'text/javascript; charset=utf-8',
  '.json': 'application/json',
  '.png': 'image/png',
  '.svg': 'image/svg+xml',
  '.woff2': 'font/woff2',
};

/** Beside this code when it is bundled, and in the checkout's `dist` when it runs from source. */
function builtFolder(): string | undefined {
  return ['web', '../../../dist/web'].map((path) => fileURLToPath(new URL(path, import.meta.url))).find(existsSync);
}

function readFiles(folder: string): [string, Reply][] {
  return readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .filter((name) => statSync(join(folder, name)).isFile())
    .map((name) => {
      const path = `/${name.replaceAll(sep, '/')}`;
      // An asset's name holds a hash of its content.
      const caching = path.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-cache';
      const headers = { 'cache-control': caching, 'content-security-policy': POLICIES.webApp };
      const type = MEDIA_TYPES[extname(name)] ?? 'application/octet-stream';
      return [path, { type, headers, body: readFileSync(join(folder, name)) }];
    });
}

/** The built app, read once, so that no request's path ever reaches the file system. */
export function webApp(folder = builtFolder()): (path: string, wantsPage: boolean) => Reply {
  const files = new Map(folder === undefined ? [] : readFiles(folder));
  return (path, wantsPage) => {
    // The app's views have addresses of their own, which only the app knows.
    const file = files.get(path) ?? (wantsPage || path === '/' ? files.get('/index.html') : undefined);
    if (file) return file;
    throw new Refusal('NOT_FOUND', files.size > 0 ? 'Nothing is at this address.' : 'The web app has not been built.');
  };
}
