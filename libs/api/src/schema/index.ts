import type { GraphQLSchema } from 'graphql';
import { builder } from './builder.ts';
import './campaign.ts';
import './design-search.ts';
import './design.ts';
import './installation.ts';
import './mutations.ts';
import './point.ts';
import './validation.ts';

export const schema: GraphQLSchema = builder.toSchema();
