import { campaignJsonSchema, type JsonSchema } from '../json-schema.ts';
import { isList, isMapping, settingAt, type SettingPath } from '../settings.ts';

const isSchema = (value: unknown): value is JsonSchema => isMapping(value);

function alternatives(schema: JsonSchema): JsonSchema[] {
  const target = schema.$ref && settingAt(campaignJsonSchema(), schema.$ref.split('/').slice(1));
  const branches = [target, ...(schema.anyOf ?? []), ...(schema.oneOf ?? []), ...(schema.allOf ?? [])];
  return [schema, ...branches.filter(isSchema).flatMap(alternatives)];
}

function below(schemas: readonly JsonSchema[], key: string | number): JsonSchema[] {
  const inner = (schema: JsonSchema): unknown =>
    typeof key === 'number' ? schema.items : (settingAt(schema.properties, [key]) ?? schema.additionalProperties);
  return schemas.map(inner).filter(isSchema).flatMap(alternatives);
}

const keysOf = (schemas: readonly JsonSchema[]): string[] => [
  ...new Set(schemas.flatMap((schema) => Object.keys(schema.properties ?? {}))),
];

const wordsOf = (schemas: readonly JsonSchema[]): string[] => [
  ...new Set(schemas.flatMap((schema) => schema.enum ?? [schema.const]).filter((word) => typeof word === 'string')),
];

const schemasAt = (path: SettingPath): JsonSchema[] => path.reduce(below, alternatives(campaignJsonSchema()));

/** The keys that a mapping takes, narrowed to those of its `type` where it has one. */
export function keysAt(path: SettingPath, mapping: unknown): string[] {
  const schemas = schemasAt(path);
  const type = settingAt(mapping, ['type']);
  const ofType = schemas.filter((schema) => wordsOf(below([schema], 'type')).some((word) => word === type));
  return keysOf(ofType.length > 0 ? ofType : schemas);
}

export const wordsAt = (path: SettingPath): string[] => wordsOf(schemasAt(path));

export const descriptionAt = (path: SettingPath): string | undefined =>
  schemasAt(path).find((schema) => schema.description)?.description;

/** The unit of a bare number, where the setting is a quantity. */
export const unitAt = (path: SettingPath): string | undefined =>
  schemasAt(path)
    .map((schema) => schema['x-unit'])
    .find((unit) => typeof unit === 'string');

const respell = (word: string, known: readonly string[]): string =>
  known.includes(word) ? word : (known.find((each) => each.toLowerCase() === word.trim().toLowerCase()) ?? word);

/** Gives keys and fixed words the schema's letter case. Users' own names keep theirs. */
export function inSchemaCase(value: unknown, schemas: readonly JsonSchema[] = schemasAt([])): unknown {
  if (schemas.length === 0) return value;
  if (typeof value === 'string') return respell(value, wordsOf(schemas));
  if (isList(value)) return value.map((item, index) => inSchemaCase(item, below(schemas, index)));
  if (!isMapping(value)) return value;
  const known = keysOf(schemas).filter((key) => !Object.hasOwn(value, key));
  return Object.fromEntries(
    Object.entries(value).map(([written, inner]) => {
      const key = respell(written, known);
      return [key, inSchemaCase(inner, below(schemas, key))];
    }),
  );
}
