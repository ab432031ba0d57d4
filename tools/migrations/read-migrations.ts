import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../build/prepare.mjs';

const FOLDER = join(root, 'prisma/migrations');

/** The committed migrations, oldest first. */
export const readMigrations = (): { name: string; sql: string }[] =>
  readdirSync(FOLDER, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map(({ name }) => name)
    .sort()
    .map((name) => ({ name, sql: readFileSync(join(FOLDER, name, 'migration.sql'), 'utf8') }));
