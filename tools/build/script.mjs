// Runs one of the TypeScript tools, after installing and building whatever is missing.
import { prepare, run } from './prepare.mjs';

await prepare();
run(process.execPath, ['--import', 'tsx', ...process.argv.slice(2)], 1);
