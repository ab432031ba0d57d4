import type { JsonValue, Parameters } from '@portweave/campaign';
import { showNumber } from '@portweave/input';

export function showDuration(seconds: number): string {
  if (seconds < 90) return `${Math.max(1, Math.round(seconds))} s`;
  return seconds < 5400 ? `${Math.round(seconds / 60)} min` : `${showNumber(seconds / 3600, 2)} h`;
}

export const showBytes = (bytes: number): string =>
  bytes < 1e9 ? `${showNumber(bytes / 1e6, 2)} MB` : `${showNumber(bytes / 1e9, 2)} GB`;

export const showValue = (value: JsonValue): string => (typeof value === 'string' ? value : JSON.stringify(value));

export const showParameters = (parameters: Parameters): string =>
  Object.entries(parameters)
    .map(([path, value]) => `${path} = ${showValue(value)}`)
    .join(', ');
