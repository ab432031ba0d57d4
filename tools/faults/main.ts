import { parseArgs } from 'node:util';
import { removeHomesOnSignal } from '../harness/home.ts';
import { runFaults } from './fault-run.ts';

const { values } = parseArgs({
  options: { faults: { type: 'string', default: '54' }, seed: { type: 'string', default: '1' } },
});
const [faults, seed] = [values.faults, values.seed].map(Number);
if (!(Number.isInteger(faults) && faults > 0 && Number.isInteger(seed)))
  throw new Error('--faults and --seed take whole numbers, and --faults at least 1.');

removeHomesOnSignal();
const report = await runFaults({ faults, seed, workers: 2, pointsPerCampaign: 16, say: console.error });
for (const problem of report.problems) console.log(problem);
console.log(`${report.injected.length} faults, ${report.campaigns} campaigns, ${report.problems.length} problems`);
process.exit(report.problems.length === 0 ? 0 : 1);
