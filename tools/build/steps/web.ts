import { resolve } from 'node:path';
import { build } from 'vite';
import type { BuildStep } from '../step.ts';

export const step: BuildStep = {
  name: 'the web app',
  inputs: ['apps/web', 'libs/report', 'libs/campaign', 'libs/input', 'package-lock.json'],
  async run() {
    await build({
      root: 'apps/web',
      configFile: false,
      logLevel: 'warn',
      // A build that a test runner starts must not ship React's development checks.
      define: { 'process.env.NODE_ENV': '"production"' },
      oxc: { jsx: { runtime: 'automatic', development: false } },
      build: {
        outDir: resolve('dist/web'),
        emptyOutDir: true,
        reportCompressedSize: false,
        chunkSizeWarningLimit: 800,
        cssTarget: 'esnext',
        // SWR's 'use client' speaks only to servers that render React.
        rolldownOptions: {
          onLog: (level, log, report) => (log.code === 'MODULE_LEVEL_DIRECTIVE' ? undefined : report(level, log)),
        },
      },
    });
  },
};
