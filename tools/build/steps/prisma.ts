import { writeFileSync } from 'node:fs';
import { readMigrations } from '../../migrations/read-migrations.ts';
import { run } from '../prepare.mjs';
import type { BuildStep } from '../step.ts';

export const step: BuildStep = {
  name: 'the database client',
  inputs: ['prisma', 'prisma.config.ts'],
  run() {
    process.env.CHECKPOINT_DISABLE = '1';
    run(process.execPath, ['node_modules/prisma/build/index.js', 'generate', '--no-hints']);
    // As source, so that the migrations travel inside the bundle.
    writeFileSync(
      'libs/store/src/generated/migrations.ts',
      `export const MIGRATIONS = ${JSON.stringify(readMigrations(), null, 2)};\n`,
    );
  },
};
