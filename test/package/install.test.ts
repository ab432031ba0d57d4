import { execFile } from 'node:child_process';
import { cpSync, existsSync, readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { beforeAll, describe, expect, it } from 'vitest';
import { Command } from '../../tools/harness/command.ts';
import { blocksOf, textOf } from '../docs/pages.ts';
import { makeHome, ROOT, sharedHome } from '../support/index.ts';

const NOT_SOURCE = /^(node_modules|dist|generated|\.git|\.nx)$/;

/** An empty project outside the checkout, used as a user's shell would use it. */
function project() {
  const home = sharedHome();
  const cwd = home.folder;
  const ownEnv = Object.entries(home.env).filter(
    ([name]) => !/^(npm_(?!config_)|npm_config_(local_)?prefix|NODE_ENV|INIT_CWD)/.test(name),
  );
  const env = Object.fromEntries(ownEnv);
  const shell = async (program, args, folder = cwd) =>
    (await promisify(execFile)(program, args, { cwd: folder, env, maxBuffer: 1e8 })).stdout;
  const bin = join(cwd, 'node_modules/.bin/portweave');
  home.write('package.json', '{ "private": true, "type": "module" }');
  return {
    home,
    cwd,
    shell,
    install: (source) => shell('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', source]),
    portweave: (...args) => shell(bin, args),
    start: (...args) => new Command(bin, args, { cwd, env }),
  };
}

async function expectMainJob({ portweave }) {
  await portweave('init');
  const { status, points } = JSON.parse(await portweave('run', '--json'));
  expect(status).toBe('completed');
  expect(points[0].designs).toMatchObject([
    { name: 'none', goalsMet: false },
    { name: 'hybrid', goalsMet: true },
  ]);
}

describe('the packed package', () => {
  const user = project();

  beforeAll(async () => {
    await user.shell('npm', ['pack', '--pack-destination', user.cwd], ROOT);
    await user.install(`./${readdirSync(user.cwd).find((name) => name.endsWith('.tgz'))}`);
  });

  it('does the main job', async () => {
    await expectMainJob(user);
  });

  it('serves the web app and its examples', async () => {
    const server = user.start('serve', '--port', '0');
    try {
      const [url] = await server.printed(/http:\/\/127\.0\.0\.1:\d+/);
      const [, script] = /<script[^>]* src="([^"]+)"/.exec(await (await fetch(url)).text());
      expect((await fetch(new URL(script, url))).headers.get('content-type')).toMatch(/javascript/);
      const answer = await fetch(`${url}/graphql?query={examples{name}}`, { headers: { accept: 'application/json' } });
      expect((await answer.json()).data.examples.length).toBeGreaterThan(10);
    } finally {
      await server.stop();
    }
  });

  it('follows the tutorial to its Gerber files', async () => {
    const text = textOf('docs/tutorial.md');
    const names = [...text.matchAll(/Save this as `(.+?)`/g)].map(([, name]) => name);
    blocksOf('docs/tutorial.md', 'yaml').forEach((campaign, index) => user.home.write(names[index], campaign));
    const printed = [];
    for (const line of blocksOf('docs/tutorial.md', 'sh').join('').trim().split('\n'))
      printed.push(await user.portweave(...line.split(' ').slice(1)));
    expect(printed.at(-1)).toMatch(/^hybrid .* met$/m);
    expect(printed.at(-1)).not.toMatch(/breaks a rule/);
    const promised = [...text.matchAll(/`(board\/.+?)`/g)].map(([, path]) => path);
    expect(promised.filter((path) => existsSync(join(user.cwd, path)))).toHaveLength(7);
  });

  it("compiles and runs the library's examples with no other package at hand", async () => {
    const { folder } = makeHome();
    cpSync(join(user.cwd, 'node_modules/portweave'), join(folder, 'node_modules/portweave'), { recursive: true });
    const files = blocksOf('docs/library.md', 'ts').map((code, index) => {
      writeFileSync(join(folder, `example-${index}.mts`), code);
      return `example-${index}.mts`;
    });
    const node = (...args) => user.shell(process.execPath, args, folder);
    await node(join(ROOT, 'node_modules/typescript/bin/tsc'), '--strict', '--module', 'nodenext', ...files);
    expect(await node('example-0.mjs')).toMatch(/ECC 0\.[56]/);
    expect(await node('example-1.mjs')).toMatch(/none -2\.\d+\nhybrid -1\./);
  });
});

describe('a git URL', () => {
  const user = project();

  it('installs, builds itself and does the main job', async () => {
    const repository = join(user.cwd, 'repository');
    cpSync(ROOT, repository, { recursive: true, filter: (path) => !NOT_SOURCE.test(basename(path)) });
    const git = (...args) =>
      user.shell('git', ['-c', 'user.name=test', '-c', 'user.email=test@localhost', ...args], repository);
    await git('init', '--quiet');
    await git('add', '--all');
    await git('commit', '--quiet', '--message=Source');
    await user.install(`git+${pathToFileURL(repository).href}`);
    await expectMainJob(user);
  });
});
