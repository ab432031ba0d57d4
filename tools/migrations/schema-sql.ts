import { bindMigrationAwareSqlAdapterFactory, type SqlDriverAdapter } from '@prisma/driver-adapter-utils';
import type * as Engine from '@prisma/schema-engine-wasm';
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';

type Bindings = typeof Engine & { __wbg_set_wasm(exports: WebAssembly.Exports): void };

const identity = { provider: 'postgres', adapterName: 'offline' } as const;
const offline = (): Promise<never> => Promise.reject(new Error('Comparing two schema files needs no database.'));
const connect = (): Promise<SqlDriverAdapter> =>
  Promise.resolve({
    ...identity,
    queryRaw: () => Promise.resolve({ columnNames: [], columnTypes: [], rows: [] }),
    executeRaw: () => Promise.resolve(0),
    executeScript: () => Promise.resolve(),
    startTransaction: offline,
    dispose: () => Promise.resolve(),
  });

/** Prisma's own schema engine in its WebAssembly build, which needs no download. */
async function loadEngine(schema: string): Promise<Engine.SchemaEngine> {
  const folder = dirname(createRequire(import.meta.url).resolve('@prisma/schema-engine-wasm'));
  const bindings = (await import(pathToFileURL(join(folder, 'schema_engine_bg.js')).href)) as Bindings;
  const { instance } = await WebAssembly.instantiate(readFileSync(join(folder, 'schema_engine_bg.wasm')), {
    './schema_engine_bg.js': bindings as unknown as WebAssembly.ModuleImports,
  });
  bindings.__wbg_set_wasm(instance.exports);
  (instance.exports.__wbindgen_start as () => void)();
  const adapter = bindMigrationAwareSqlAdapterFactory({ ...identity, connect, connectToShadowDb: connect });
  return bindings.SchemaEngine.new({ datamodels: [['schema.prisma', schema]] }, () => undefined, adapter);
}

const target = (content: string | undefined): Engine.DiffTarget =>
  content === undefined ? { tag: 'empty' } : { tag: 'schemaDatamodel', files: [{ path: 'schema.prisma', content }] };

/** The SQL that takes a database from one Prisma schema, or from nothing, to another. */
export async function schemaSql(from: string | undefined, to: string): Promise<string> {
  const engine = await loadEngine(to);
  const { stdout } = await engine.diff({
    from: target(from),
    to: target(to),
    script: true,
    exitCode: null,
    filters: { externalTables: [], externalEnums: [] },
  });
  // The schema exists already, and asking to create it needs a right that the database's user may lack.
  return (stdout ?? '').replace(/-- CreateSchema\n.*\n/, '');
}
