import { expect, it } from 'vitest';
import { whileStarting } from './status-routes.ts';
import { listenForStatus } from './status-server.ts';

it.each([undefined, ''])('does not listen beyond loopback with the token %j', async (token) => {
  await expect(listenForStatus({ port: 0, host: '0.0.0.0', token }, whileStarting)).rejects.toThrow('PORTWEAVE_TOKEN');
});
