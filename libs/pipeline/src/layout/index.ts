import type { NetworkDesign } from '@portweave/campaign';
import { InputError } from '@portweave/input';
import type { ExportFormat } from '../export-format.ts';
import type { Step, VerifyInput } from '../step.ts';

export const layOutDesign = (input: VerifyInput): NetworkDesign => input.design;

export const verifyDesign: Step<VerifyInput, NetworkDesign> = () =>
  Promise.reject(new InputError('This version cannot verify a layout. Remove verify.', { path: ['verify'] }));

export const layoutFormats: ExportFormat[] = [];
