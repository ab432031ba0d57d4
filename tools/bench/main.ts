import { chmodSync, existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { availableParallelism, cpus, tmpdir, totalmem, type } from 'node:os';
import { join } from 'node:path';
import { chooseCases, markdownTable, writePage } from '../pages.ts';
import type { Benchmark, Measurement } from './benchmark.ts';

const PAGE = 'docs/benchmarks.md';

const INTRODUCTION = `# Benchmarks

\`npm run bench\` measures every table on this page and writes it; \`npm run bench -- NAME\` rewrites one. Each case runs
Portweave and its peer one after the other on the same cores. Memory is the peak of all of a job's processes together,
with shared pages counted once. The figures come from a shared virtual machine, whose speed drifts by up to a factor of
two, so a ratio within about 20 % of its target can fall on either side of it.

The peers are needed for the benchmarks alone. On Debian:

\`\`\`sh
sudo apt-get install openems python3-openems nec2c postgresql
pip install numpy scipy scikit-rf
\`\`\``;

const hardware = (): string =>
  `${availableParallelism()} cores of ${cpus()[0].model.trim()}, ${Math.round(totalmem() / 2 ** 30)} GB, ` +
  `${type()}, Node.js ${process.versions.node}`;

const tableOf = (rows: readonly Measurement[]): string =>
  markdownTable(rows, {
    Case: ({ label }) => label,
    Portweave: ({ ours }) => ours,
    Peer: ({ peer }) => peer,
    Error: ({ error }) => error,
    'Peak memory': ({ peakMemoryMb }) => (peakMemoryMb ? `${Math.round(peakMemoryMb)} MB` : undefined),
    Target: ({ target }) => target,
    Met: ({ met }) => (met === undefined ? undefined : met ? 'yes' : '**no**'),
  });

async function measureSection(name: string, benchmark: Benchmark): Promise<string> {
  const scratch = mkdtempSync(join(tmpdir(), 'portweave-bench-'));
  // Under root, PostgreSQL runs as another user, who must reach its data.
  chmodSync(scratch, 0o755);
  try {
    const table = tableOf(await benchmark.run(scratch));
    return `## ${benchmark.title}\n\n${benchmark.method}\n\n${table}\n\n\`npm run bench -- ${name}\` on ${hardware()}.`;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** The page's tables, by the name of the case that made each. */
function storedSections(): Map<string, string> {
  const sections = existsSync(PAGE) ? readFileSync(PAGE, 'utf8').split(/^(?=## )/m) : [];
  return new Map(sections.slice(1).map((text) => [/`npm run bench -- (\S+)` on /.exec(text)?.[1] ?? '', text.trim()]));
}

const { files, all } = chooseCases(new URL('cases/', import.meta.url));
const sections = storedSections();
for (const name of all ? sections.keys() : []) if (!files.some((file) => file.name === name)) sections.delete(name);
for (const { name, url } of files) {
  try {
    const section = await measureSection(name, ((await import(url)) as { benchmark: Benchmark }).benchmark);
    console.log(`${section}\n`);
    await writePage(PAGE, [INTRODUCTION, ...sections.set(name, section).values()]);
  } catch (error) {
    console.error(`The benchmark ${name} could not run:`, error);
    process.exitCode = 1;
  }
}
process.exit();
