import * as z from 'zod';
import { campaignSchema } from './schema/campaign.ts';

export type JsonSchema = z.core.JSONSchema.JSONSchema;

let generated: JsonSchema | undefined;

/** The JSON Schema of campaign files, for editors. */
export function campaignJsonSchema(): JsonSchema {
  generated ??= {
    title: 'Portweave campaign',
    ...z.toJSONSchema(campaignSchema, { io: 'input', target: 'draft-7', unrepresentable: 'any' }),
  };
  return generated;
}
