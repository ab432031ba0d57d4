import type { JsonValue, Parameters } from '@portweave/campaign';

const showValue = (value: JsonValue): string => (typeof value === 'string' ? value : JSON.stringify(value));

export const showParameters = (parameters: Parameters): string =>
  Object.entries(parameters)
    .map(([path, value]) => `${path} = ${showValue(value)}`)
    .join(', ');
