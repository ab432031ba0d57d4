import { buildTypes, prepare } from './prepare.mjs';

await prepare();
buildTypes();
