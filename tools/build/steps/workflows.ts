import { bundleWorkflowCode, DefaultLogger } from '@temporalio/worker';
import { mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { BuildStep } from '../step.ts';

export const step: BuildStep = {
  name: 'the workflows',
  inputs: ['libs/workflows', 'libs/activities/src/contract.ts', 'package.json'],
  async run() {
    const { code } = await bundleWorkflowCode({
      workflowsPath: resolve('libs/workflows/src/index.ts'),
      logger: new DefaultLogger('WARN'),
    });
    mkdirSync('dist', { recursive: true });
    writeFileSync('dist/workflows.js', code);
  },
};
