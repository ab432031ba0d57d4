import { campaignJsonSchema } from '@portweave/campaign';
import { createProgram } from '@portweave/cli';
import { join } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { LIBRARY_ENTRIES } from '../../tools/build/library.ts';
import { ROOT } from '../support/index.ts';

const printer = ts.createPrinter({ removeComments: true });
const FULL = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

/** Each entry point's exports, then every one of our types that they reach. */
function surfaceOf(entries) {
  const files = entries.map((name) => join(ROOT, `apps/library/src/${name}.ts`));
  const { config } = ts.readConfigFile(join(ROOT, 'tsconfig.base.json'), ts.sys.readFile);
  const program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(config.compilerOptions, ROOT).options);
  const checker = program.getTypeChecker();
  const resolve = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
  const types = new Set();

  function collect(node) {
    if (ts.isInterfaceDeclaration(node) || ts.isTypeAliasDeclaration(node)) {
      if (types.has(node) || node.getSourceFile().fileName.includes('node_modules')) return;
      types.add(node);
    }
    const name = ts.isTypeReferenceNode(node)
      ? node.typeName
      : ts.isExpressionWithTypeArguments(node) && node.expression;
    const declared = name ? (resolve(checker.getSymbolAtLocation(name)).declarations ?? []) : [];
    declared.filter((each) => ts.isInterfaceDeclaration(each) || ts.isTypeAliasDeclaration(each)).forEach(collect);
    ts.forEachChild(node, (child) => void (child === node.body || collect(child)));
  }

  function describe(exported) {
    const symbol = resolve(exported);
    symbol.declarations.forEach(collect);
    if (!symbol.valueDeclaration) return `  type ${exported.name}`;
    return `  ${exported.name}: ${checker.typeToString(checker.getTypeOfSymbol(symbol), undefined, FULL)}`;
  }

  const exports = files.flatMap((file, index) => [
    `portweave/${entries[index]}`,
    ...checker
      .getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file)))
      .map(describe)
      .sort(),
  ]);
  const printed = [...types].map((node) => printer.printNode(ts.EmitHint.Unspecified, node, node.getSourceFile()));
  return [...exports, '', ...printed.map((text) => text.replace(/^export /, '')).sort(), ''].join('\n');
}

// These are promises to users. After an addition, `npm test -- surface --update` records it.
it("keeps the library's surface", async () => {
  await expect(surfaceOf(LIBRARY_ENTRIES)).toMatchFileSnapshot('fixtures/library.txt');
});

it("keeps the command line's arguments and flags", async () => {
  const usage = (command) =>
    [command.name(), command.usage().replace('[options]', ''), ...command.options.map(({ flags }) => flags)].join(' ');
  const lines = createProgram().commands.map((command) => `${usage(command).replace(/ +/g, ' ').trim()}\n`);
  await expect(lines.join('')).toMatchFileSnapshot('fixtures/commands.txt');
});

/** Every setting's path, with its fixed words and its default. */
function settingsOf(schema, path) {
  const words = schema.enum ?? (schema.const === undefined ? [] : [schema.const]);
  const branches = [...(schema.anyOf ?? []), ...(schema.oneOf ?? []), ...(schema.allOf ?? [])];
  const inner = { ...schema.properties, '[]': schema.items, '*': schema.additionalProperties };
  return [
    path,
    ...words.map((word) => `${path}: ${word}`),
    ...(schema.default === undefined ? [] : [`${path} = ${JSON.stringify(schema.default)}`]),
    ...branches.flatMap((branch) => settingsOf(branch, path)),
    ...Object.entries(inner).flatMap(([key, each]) => (each ? settingsOf(each, `${path}.${key}`) : [])),
  ];
}

it("keeps the campaign file's settings", async () => {
  const settings = [...new Set(settingsOf(campaignJsonSchema(), 'campaign'))].sort();
  await expect(`${settings.join('\n')}\n`).toMatchFileSnapshot('fixtures/settings.txt');
});
