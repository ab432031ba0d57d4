import SchemaBuilder, { type ArgBuilder, type FieldMap } from '@pothos/core';
import ComplexityPlugin from '@pothos/plugin-complexity';
import type { Context } from '../context.ts';

export interface Types {
  Context: Context;
  DefaultFieldNullability: false;
  Scalars: {
    ID: { Input: string; Output: string };
    JSON: { Input: never; Output: unknown };
    DateTime: { Input: never; Output: Date };
  };
}

export type SchemaTypes = PothosSchemaTypes.ExtendDefaultTypes<Types>;
export type Fields<Shape> = PothosSchemaTypes.ObjectFieldBuilder<SchemaTypes, Shape>;
export type Args = ArgBuilder<SchemaTypes>;
export type Arg<Value> = PothosSchemaTypes.ArgumentRef<SchemaTypes, Value>;
export type Optional<Value> = Value | null | undefined;
export type TypeRef<Shape> = PothosSchemaTypes.ObjectRef<SchemaTypes, Shape>;

export const builder = new SchemaBuilder<Types>({
  plugins: [ComplexityPlugin],
  defaultFieldNullability: false,
  // The plugin only records each field's cost here: `useQueryLimits` enforces the limit, for subscriptions too.
  complexity: { disabled: true },
});

builder.queryType({ description: 'Reads campaigns and their results.' });
builder.mutationType({ description: 'Starts, stops and deletes campaigns.' });
builder.subscriptionType({ description: 'Follows campaigns, as server-sent events.' });

builder.scalarType('JSON', {
  description: 'Any JSON value, in the form that `portweave show --json` prints.',
  serialize: (value) => value,
});

builder.scalarType('DateTime', {
  description: 'A time in UTC, as ISO 8601 text.',
  serialize: (time) => time.toISOString(),
});

/** An object type over plain data. */
export const objectType = <Shape extends object>(
  name: string,
  description: string,
  fields: (t: Fields<Shape>) => FieldMap,
): TypeRef<Shape> => builder.objectRef<Shape>(name).implement({ description, fields });

type Descriptions<Shape, Value> = { readonly [Key in keyof Shape as Shape[Key] extends Value ? Key : never]?: string };

function exposeEach<Shape>(t: Fields<Shape>, type: 'Float' | ['Float'], descriptions: object): FieldMap {
  const numbers = t as unknown as Fields<Record<string, never>>;
  return Object.fromEntries(
    Object.entries(descriptions as Record<string, string>).map(([name, description]) => [
      name,
      numbers.field({ type, description, resolve: (parent) => parent[name] }),
    ]),
  );
}

/** A `Float!` field for each property that is described. */
export const floats = <Shape>(t: Fields<Shape>, descriptions: Descriptions<NoInfer<Shape>, number>): FieldMap =>
  exposeEach(t, 'Float', descriptions);

/** A `[Float!]!` field for each property that is described. */
export const floatLists = <Shape>(
  t: Fields<Shape>,
  descriptions: Descriptions<NoInfer<Shape>, ArrayLike<number>>,
): FieldMap => exposeEach(t, ['Float'], descriptions);
