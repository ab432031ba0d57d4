#!/usr/bin/env node
import { InputError } from '@portweave/input';
import { CommanderError } from 'commander';
import { EXIT } from './exit-status.ts';
import { createProgram } from './program.ts';
import { flush, warn } from './terminal/output.ts';

function exitStatusOf(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.badInput;
  const fault = error instanceof Error ? error : new Error(String(error));
  warn(process.env.PORTWEAVE_DEBUG ? (fault.stack ?? fault.message) : fault.message);
  return error instanceof InputError ? EXIT.badInput : EXIT.failed;
}

// A reader that stops early, as `head` does, must not keep the services from being stopped.
for (const stream of [process.stdout, process.stderr])
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = EXIT.failed;
  });

try {
  await createProgram().parseAsync();
} catch (error) {
  process.exitCode = exitStatusOf(error);
}
await flush();
process.exit();
