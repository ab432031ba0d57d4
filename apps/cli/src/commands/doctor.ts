import { doctor as examine } from '@portweave/control';
import { EXIT } from '../exit-status.ts';
import { print, printJson } from '../terminal/output.ts';

export async function doctor({ json }: { json?: boolean }): Promise<void> {
  const checks = await examine();
  if (json) printJson(checks);
  else for (const { ok, name, detail } of checks) print(`${ok ? 'ok  ' : 'FAIL'}  ${name}: ${detail}`);
  if (checks.some(({ ok }) => !ok)) process.exitCode = EXIT.failed;
}
