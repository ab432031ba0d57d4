import { InputError } from '@portweave/input';
import type { DesignCursor, DesignFilter, DesignOrder, DesignRecord, Figure } from '@portweave/store';
import * as z from 'zod';
import { LIMITS } from '../limits.ts';
import { builder } from './builder.ts';
import { DesignType } from './entities.ts';
import { connectionType, pageArgs, pageCost, readPage } from './pagination.ts';

const FIGURES: Readonly<Record<Figure, string>> = {
  efficiencyDb: 'Mean total efficiency, dB.',
  ecc: 'Mean envelope correlation, from 0 to 1.',
  capacity: 'Capacity with water filling, bit/s/Hz.',
  diversityGainDb: 'Effective diversity gain, dB.',
  worstEfficiencyDb: 'The least total efficiency in the band, dB.',
  worstEcc: 'The most envelope correlation in the band, from 0 to 1.',
  networkLength: "The network's length, mm.",
  networkWidth: "The network's width, mm.",
  partCount: 'The number of pieces in the network.',
};

const COMPARISONS = { eq: 'Equal to', gt: 'Above', gte: 'At least', lt: 'Below', lte: 'At most' };
const PATH = 'A swept path, or any setting of the resolved antenna, such as `antenna.length`.';

const mapValues = <Value>(
  words: Readonly<Record<string, string>>,
  make: (text: string) => Value,
): Record<string, Value> => Object.fromEntries(Object.entries(words).map(([name, text]) => [name, make(text)]));

const NumberFilter = builder.inputType('NumberFilter', {
  description: 'Bounds on a number. All that are given must hold.',
  fields: (t) => mapValues(COMPARISONS, (words) => t.float({ description: `${words} this, in the figure's unit.` })),
});

const ParameterFilter = builder.inputType('ParameterFilter', {
  description: "A condition on a design's point. Points without this parameter are left out.",
  fields: (t) => ({
    path: t.string({ required: true, description: PATH }),
    is: t.string({ description: 'Equal to this text, for a setting such as `antenna.type`.' }),
    ...mapValues(COMPARISONS, (words) => t.float({ description: `${words} this: lengths in mm, frequencies in MHz.` })),
  }),
});

const Filter = builder.inputType('DesignFilter', {
  description: 'Conditions on designs. All that are given must hold.',
  fields: (t) => ({
    campaignIds: t.idList({ description: 'In one of these campaigns, by their whole ids.' }),
    name: t.string({ description: 'With exactly this name.' }),
    network: t.string({ description: 'From the network with exactly this name.' }),
    goalsMet: t.boolean({ description: 'With its goals met, or not.' }),
    parameters: t.field({ type: [ParameterFilter], description: 'At points that meet each of these conditions.' }),
    ...mapValues(FIGURES, (description) => t.field({ type: NumberFilter, description })),
  }),
});

const inCapitals = (name: string): string => name.replace(/[A-Z]/g, '_$&').toUpperCase();

const DesignFigure = builder.enumType('DesignFigure', {
  description: 'A figure to order designs by.',
  values: Object.fromEntries(
    Object.entries(FIGURES).map(([name, description]) => [inCapitals(name), { value: name as Figure, description }]),
  ),
});

const Direction = builder.enumType('Direction', {
  description: 'Which way a list runs.',
  values: { ASC: { description: 'Smallest first.' }, DESC: { description: 'Largest first.' } } as const,
});

const Order = builder.inputType('DesignOrder', {
  description: 'Give either `figure` or `parameter`. Designs that lack the value are left out.',
  fields: (t) => ({
    figure: t.field({ type: DesignFigure, description: "One of the design's figures." }),
    parameter: t.string({ description: PATH }),
    direction: t.field({ type: Direction, defaultValue: 'ASC', description: 'Which way the list runs.' }),
  }),
});

function readOrder({ figure, parameter, direction }: typeof Order.$inferInput): DesignOrder {
  const descending = direction === 'DESC';
  if (figure && !parameter) return { by: { figure }, descending };
  if (parameter && !figure) return { by: { path: parameter }, descending };
  throw new InputError('"orderBy" takes either a figure or a parameter. Give exactly one of the two.');
}

function checkFilter(filter: DesignFilter): DesignFilter {
  const count = filter.parameters?.length ?? 0;
  if (count <= LIMITS.parameterFilters) return filter;
  throw new InputError(`The filter has ${count} parameters; the limit is ${LIMITS.parameterFilters}. Use fewer.`);
}

/** A cursor names its order, since its place would mean something else in another. */
const positionIn = (order: string): z.ZodType<DesignCursor & { order: string }> =>
  z.object({
    order: z.literal(order),
    sortValue: z.number(),
    campaignId: z.string().regex(/^\w+$/),
    pointIndex: z.int32(),
    position: z.int32(),
  });

const DesignConnection = connectionType(DesignType);

builder.queryField('designs', (t) =>
  t.field({
    type: DesignConnection,
    description: 'Designs from all campaigns, filtered and ordered in the database.',
    args: {
      ...pageArgs(t.arg),
      filter: t.arg({ type: Filter, description: 'Which designs to list.' }),
      orderBy: t.arg({ type: Order, description: 'By default: by campaign id, point and position.' }),
    },
    complexity: pageCost,
    resolve: (_root, args, { control: { store } }) => {
      const query = {
        filter: checkFilter(args.filter ?? {}),
        order: args.orderBy ? readOrder(args.orderBy) : undefined,
      };
      const order = JSON.stringify(query.order ?? null);
      return readPage<DesignRecord & DesignCursor, DesignCursor & { order: string }>(args, {
        position: positionIn(order),
        positionOf: ({ result: _result, ...cursor }) => ({ ...cursor, order }),
        read: (take, after) => store.designs.search({ ...query, take, after }),
        count: () => store.designs.count(query),
      });
    },
  }),
);
