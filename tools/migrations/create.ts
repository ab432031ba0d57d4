// Writes the migration from the schema at the last commit to the schema as it now stands.
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { root } from '../build/prepare.mjs';
import { readMigrations } from './read-migrations.ts';
import { schemaSql } from './schema-sql.ts';

const SCHEMA = 'prisma/schema.prisma';

process.chdir(root);
const name = process.argv.slice(2).join(' ');
if (!/^[a-z0-9_]+$/.test(name)) throw new Error('Name the migration, as in: tools/migrations/create.ts add_yield');

const number = readMigrations().length + 1;
const before = number === 1 ? undefined : execFileSync('git', ['show', `HEAD:${SCHEMA}`], { encoding: 'utf8' });
const sql = await schemaSql(before, readFileSync(SCHEMA, 'utf8'));
if (!sql.includes(';')) throw new Error(`${SCHEMA} has no change since the last commit that needs a migration.`);

const folder = `prisma/migrations/${String(number).padStart(4, '0')}_${name}`;
mkdirSync(folder);
writeFileSync(`${folder}/migration.sql`, `${sql.trim()}\n`);
console.log(`Wrote ${folder}/migration.sql`);
