import { isInputObjectType, isIntrospectionType, isObjectType, getNamedType } from 'graphql';
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { breakingChanges, schemaText } from './schema-file.ts';
import { schema } from './schema/index.ts';

const read = (path: string) => readFileSync(new URL(path, import.meta.url), 'utf8');

const fields = Object.values(schema.getTypeMap())
  .filter((type) => !isIntrospectionType(type))
  .filter((type) => isObjectType(type) || isInputObjectType(type))
  .flatMap((type) =>
    Object.values(type.getFields())
      .flatMap((field) => [field, ...('args' in field ? field.args : [])])
      .map(({ name, description, type: of }) => ({
        name: `${type.name}.${name}`,
        description,
        of: getNamedType(of).name,
      })),
  );

describe('the schema', () => {
  it('is the committed one', () => {
    expect(schemaText(), 'run: npx tsx tools/api/write-schema.ts').toBe(read('../schema.graphql'));
  });

  it('breaks no client of the released one', () => {
    expect(breakingChanges(read('fixtures/released.graphql'))).toEqual([]);
  });

  it('would be caught renaming a field or gaining a required argument', () => {
    const changed = schemaText()
      .replace('  partCount: Int', '  pieces: Int')
      .replace('after: String\n', 'after: String!\n');
    expect(breakingChanges(schemaText(), changed)).toHaveLength(2);
  });

  it('describes every field and argument, and gives the unit of every real number', () => {
    const UNIT = /\b(dBi?|Hz|MHz|mm|s|bytes|degrees|linear|share|unit|A\/m|from 0 to 1|plain number)\b/;
    expect(fields.length).toBeGreaterThan(200);
    expect(fields.filter(({ description }) => !description)).toEqual([]);
    expect(
      fields.filter(({ of, description }) => of === 'Float' && !UNIT.test(description.replaceAll("'s", ''))),
    ).toEqual([]);
  });
});
