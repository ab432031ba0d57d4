import type { Command } from './command.ts';
import type { Env, Home } from './home.ts';

export interface ApiError {
  readonly message: string;
  readonly extensions: { readonly code: string; readonly problems?: readonly object[] };
}

export interface Answer<Data> {
  readonly status: number;
  readonly data?: Data;
  readonly errors?: readonly ApiError[];
}

type Variables = Readonly<Record<string, unknown>>;

/** A client of one server, as plain as a user's script. */
export class Api {
  readonly url: string;
  readonly #headers: Readonly<Record<string, string>>;

  constructor(url: string, token?: string) {
    this.url = url;
    this.#headers = token === undefined ? {} : { authorization: `Bearer ${token}` };
  }

  get(path: string): Promise<Response> {
    return fetch(this.url + path, { headers: this.#headers });
  }

  post(query: string, variables?: Variables, accept = 'application/json'): Promise<Response> {
    const headers = { ...this.#headers, accept, 'content-type': 'application/json' };
    return fetch(`${this.url}/graphql`, { method: 'POST', headers, body: JSON.stringify({ query, variables }) });
  }

  async ask<Data>(query: string, variables?: Variables): Promise<Answer<Data>> {
    const response = await this.post(query, variables);
    return { status: response.status, ...((await response.json()) as object) };
  }

  /** The request must succeed. */
  async data<Data>(query: string, variables?: Variables): Promise<Data> {
    const { data, errors } = await this.ask<Data>(query, variables);
    if (errors || !data) throw new Error(`${JSON.stringify(errors)} from ${query}`);
    return data;
  }

  /** Every event of a subscription, once it has ended. */
  async events<Data>(query: string, variables?: Variables): Promise<Omit<Answer<Data>, 'status'>[]> {
    const stream = await (await this.post(query, variables, 'text/event-stream')).text();
    return [...stream.matchAll(/^data: (.+)$/gm)].map(([, json]) => JSON.parse(json) as object);
  }
}

/** `portweave serve` on a free port of loopback. */
export async function startServer(home: Home, env: Env = {}): Promise<{ api: Api; command: Command }> {
  const command = home.start(['serve', '--port', '0'], env);
  const [url] = await command.printed(/http:\/\/127\.0\.0\.1:\d+(?=\/graphql)/);
  return { api: new Api(url, env.PORTWEAVE_TOKEN), command };
}
