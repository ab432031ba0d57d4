import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { prepare, root } from './prepare.mjs';

await prepare();
// npm runs scripts in the checkout's root, but the user's paths are relative to where they typed the command.
process.chdir(process.env.INIT_CWD ?? root);
if (process.argv.length === 2) process.argv.push('run', join(root, 'examples/monopoles.yaml'));
await import(pathToFileURL(join(root, 'dist/cli.js')).href);
