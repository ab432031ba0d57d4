import { schema } from '@portweave/api/schema/index';
import { getNamedType, isObjectType, isRequiredArgument, type GraphQLObjectType } from 'graphql';

/** Each of these is reached once, from above; following it back would never end. */
const BACK_REFERENCES = ['campaign', 'point', 'edges'];

function selection(type: GraphQLObjectType): string {
  const fields = Object.values(type.getFields())
    .filter(({ name, args }) => !BACK_REFERENCES.includes(name) && !args.some(isRequiredArgument))
    .map(({ name, args, type: wrapped }) => {
      const inner = getNamedType(wrapped);
      const page = args.some((arg) => arg.name === 'first') ? '(first: 3)' : '';
      return isObjectType(inner) ? `${name}${page} ${selection(inner)}` : name;
    });
  return `{ ${fields.join(' ')} }`;
}

/** Asks for all that the schema offers on a campaign's first three points, so that no new field goes untested. */
export const EVERY_FIELD = `query ($id: ID!) { campaign(id: $id) ${selection(schema.getType('Campaign') as GraphQLObjectType)} }`;

/** Every download's address in an answer. */
export const urlsIn = (answer: unknown): string[] =>
  [...JSON.stringify(answer).matchAll(/"url":"([^"]+)"/g)].map(([, url]) => url);
