import { Command } from 'commander';
import * as option from './options.ts';
import { DEFAULT_CAMPAIGN_FILE, VERSION } from './product.ts';

/** Each command loads its code only when it runs, so that help and small jobs start at once. */
const lazily =
  <Name extends string>(load: () => Promise<Record<NoInfer<Name>, (...args: never[]) => unknown>>, name: Name) =>
  async (...args: unknown[]): Promise<void> => {
    await (await load())[name](...(args as never[]));
  };

const ID = "a campaign's id, or the start of it";

function addDesigning(program: Command): void {
  program.commandsGroup('Design:');
  program
    .command('init')
    .description('write a commented campaign file, and its JSON Schema for editors')
    .argument('[file]', 'the file to write', DEFAULT_CAMPAIGN_FILE)
    .option('--example <name>', 'start from this shipped example', 'starter')
    .action(lazily(() => import('./commands/init.ts'), 'init'));
  program
    .command('run')
    .description('run a campaign to its end')
    .argument('[file]', 'a campaign in YAML or JSON', DEFAULT_CAMPAIGN_FILE)
    .addOption(option.out('the report, the figures and the design files'))
    .addOption(option.json())
    .addOption(option.threads())
    .action(lazily(() => import('./commands/run.ts'), 'run'));
  program
    .command('resume')
    .description('finish an interrupted, failed or cancelled campaign')
    .argument('[id]', `${ID} (default: the latest)`)
    .addOption(option.out('the report, the figures and the design files'))
    .addOption(option.json())
    .addOption(option.threads())
    .action(lazily(() => import('./commands/run.ts'), 'resume'));
}

function addServiceFree(program: Command): void {
  program.commandsGroup('Without services:');
  program
    .command('check')
    .description('check a campaign and estimate its work')
    .argument('[file]', 'a campaign in YAML or JSON', DEFAULT_CAMPAIGN_FILE)
    .addOption(option.json())
    .action(lazily(() => import('./commands/check.ts'), 'check'));
  program
    .command('solve')
    .description('solve the antenna alone, and write its S-parameters and patterns')
    .argument('<file>', 'a campaign in YAML or JSON')
    .addOption(option.out("the antenna's files").makeOptionMandatory())
    .addOption(option.format('touchstone,ffd'))
    .addOption(option.json())
    .addOption(option.threads())
    .action(lazily(() => import('./commands/solve.ts'), 'solve'));
  program
    .command('inspect')
    .description('report what a data file holds, its figures and its defects')
    .argument('<file>', 'a Touchstone or far-field file')
    .option('--band <start:stop>', 'judge this band alone, such as 750MHz:800MHz')
    .option('--assume <what>', 'complete a half-measured file: symmetric or reciprocal')
    .option('--patterns <files...>', 'far fields, in port order, to check against the Touchstone file')
    .addOption(option.json())
    .action(lazily(() => import('./commands/inspect.ts'), 'inspect'));
  program
    .command('schema')
    .description('print the JSON Schema of campaign files')
    .action(lazily(() => import('./commands/init.ts'), 'schema'));
}

function addStored(program: Command): void {
  const stored = (): Promise<typeof import('./commands/stored.ts')> => import('./commands/stored.ts');
  program.commandsGroup('Stored campaigns:');
  program
    .command('list')
    .description('list the campaigns, newest first')
    .addOption(option.json())
    .action(lazily(stored, 'list'));
  program
    .command('show')
    .description("print a campaign's results so far")
    .argument('<id>', ID)
    .addOption(option.json())
    .action(lazily(stored, 'show'));
  program
    .command('export')
    .description("write a campaign's report, figures, data files, layouts and archive")
    .argument('<id>', ID)
    .addOption(option.out('the files').makeOptionMandatory())
    .addOption(option.format('all'))
    .option('--point <n>', 'only this sweep point, counted from 1', option.wholeNumber(1, 100_000))
    .action(lazily(stored, 'exportFiles'));
  program
    .command('import')
    .description('add a campaign from the archive that export wrote')
    .argument('<file>', 'the archive')
    .addOption(option.json())
    .action(lazily(stored, 'importFile'));
  program
    .command('cancel')
    .description('stop a campaign, keeping its finished points')
    .argument('<id>', ID)
    .action(lazily(stored, 'cancel'));
  program.command('delete').description('delete a campaign').argument('<id>', ID).action(lazily(stored, 'remove'));
  program
    .command('prune')
    .description('free the space of results that no campaign uses')
    .option('--older-than <days>', 'also delete campaigns that ended this long ago', option.wholeNumber(0, 36_500))
    .option('--dry-run', 'only say what would go')
    .addOption(option.json())
    .action(lazily(stored, 'prune'));
}

function addServices(program: Command): void {
  program.commandsGroup('Services:');
  program
    .command('serve')
    .description('serve the web app and the GraphQL API, with a worker')
    .addOption(option.port('the port to listen on; 0 picks a free one').default(4000))
    .addOption(option.host())
    .addOption(option.threads())
    .action(lazily(() => import('@portweave/server'), 'serve'));
  program
    .command('worker')
    .description('run one more worker')
    .addOption(option.port('serve health, readiness and metrics on this port'))
    .addOption(option.host())
    .addOption(option.threads())
    .option(
      '--grace-seconds <n>',
      'how long running steps may take to finish on SIGTERM',
      option.wholeNumber(0, 86_400),
    )
    .action(lazily(() => import('@portweave/worker'), 'runWorker'));
  program
    .command('doctor')
    .description('check the set-up')
    .addOption(option.json())
    .action(lazily(() => import('./commands/doctor.ts'), 'doctor'));
}

export function createProgram(): Command {
  const program = new Command('portweave')
    .description('Designs closely spaced antennas together with the network that decouples them.')
    .version(VERSION)
    .showHelpAfterError('Add --help to see the usage.')
    .helpCommand(false)
    .exitOverride();
  for (const add of [addDesigning, addServiceFree, addStored, addServices]) add(program);
  return program;
}
