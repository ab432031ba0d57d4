import { useState, type ReactElement } from 'react';
import { offerToken } from '../api/token.ts';
import { Failure } from './feedback.tsx';
import { PageTitle } from './navigation.tsx';

export function TokenPrompt({ refused }: { refused: boolean }): ReactElement {
  const [token, setToken] = useState('');
  const [remember, setRemember] = useState(false);
  return (
    <form
      className="card prompt stack"
      onSubmit={(event) => {
        event.preventDefault();
        offerToken(token.trim(), remember);
      }}
    >
      <PageTitle parts={['Sign in']} />
      <h1>This server asks for a token</h1>
      <p className="muted">
        It is the value of <code>PORTWEAVE_TOKEN</code> where the server runs.
      </p>
      <Failure error={refused && 'The server refused that token. Check it and try again.'} />
      <label className="field">
        <span>Token</span>
        <input
          type="password"
          autoComplete="current-password"
          required
          autoFocus
          pattern="[ -~]+"
          title="A token has only ASCII characters."
          value={token}
          onChange={({ target }) => setToken(target.value)}
        />
      </label>
      <label>
        <input type="checkbox" checked={remember} onChange={({ target }) => setRemember(target.checked)} /> Remember it
        in this browser
      </label>
      <button className="primary">Sign in</button>
    </form>
  );
}
