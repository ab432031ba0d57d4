import { authorisation, turnedAway } from './token.ts';

export const ENDPOINT = '/graphql';

interface Reply<Data> {
  readonly data?: Data;
  readonly errors?: readonly { readonly message: string }[];
}

async function send(url: string, body?: string): Promise<Response> {
  const headers = { ...authorisation(), ...(body && { 'Content-Type': 'application/json' }) };
  const response = await fetch(url, { method: body ? 'POST' : 'GET', headers, body }).catch((cause: unknown) => {
    throw new Error('The server does not answer. Check that "portweave serve" is running.', { cause });
  });
  if (response.status === 401) turnedAway();
  return response;
}

const replyOf = async <Data>(response: Response): Promise<Reply<Data>> =>
  (await response.json().catch(() => ({}))) as Reply<Data>;

const failure = ({ errors }: Reply<unknown>, { status }: Response): Error =>
  new Error(errors?.map(({ message }) => message).join('\n') ?? `The server answered with HTTP status ${status}.`);

/** Users' values travel only as variables, never in the query's text. */
export async function request<Data>(query: string, variables: object = {}): Promise<Data> {
  const response = await send(ENDPOINT, JSON.stringify({ query, variables }));
  const reply = await replyOf<Data>(response);
  if (reply.errors || !reply.data) throw failure(reply, response);
  return reply.data;
}

/** A plain link could not carry the token. */
export async function fetchFile(url: string): Promise<Blob> {
  const response = await send(url);
  if (!response.ok) throw failure(await replyOf(response), response);
  return response.blob();
}

export function found<Value>(value: Value | null | undefined, what: string): Value {
  if (value === null || value === undefined) throw new Error(`There is no such ${what}. It may have been deleted.`);
  return value;
}
