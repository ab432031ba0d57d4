import { createClient } from 'graphql-sse';
import { PROGRESS, type Progress } from './campaigns.ts';
import { ENDPOINT } from './client.ts';
import { authorisation } from './token.ts';

const RETRY_MS = 3000;

/** Reports each change until the campaign ends, through lost connections too. Returns a function that stops it. */
export function followProgress(
  id: string,
  onProgress: (progress: Progress) => void,
  onTrouble: () => void,
): () => void {
  const client = createClient({
    url: ENDPOINT,
    headers: authorisation,
    retryAttempts: Infinity,
    retry: () => {
      onTrouble();
      return new Promise((resolve) => setTimeout(resolve, RETRY_MS));
    },
  });
  return client.subscribe<{ campaignProgress: Progress }>(
    { query: `subscription ($id: ID!) { campaignProgress(id: $id) { ${PROGRESS} } }`, variables: { id } },
    {
      next: ({ data }) => (data ? onProgress(data.campaignProgress) : onTrouble()),
      error: onTrouble,
      complete: onTrouble,
    },
  );
}
