import { sharedCss } from '@portweave/report/views';
import { lazy, Suspense, useEffect, type ReactElement } from 'react';
import { SWRConfig, type SWRConfiguration } from 'swr';
import { Link, Route, Switch, useLocation } from 'wouter';
import { forgetToken, useAccess } from '../api/token.ts';
import { CampaignPage } from '../campaign/campaign-page.tsx';
import { HomePage } from '../home/home-page.tsx';
import { SearchPage } from '../search/search-page.tsx';
import { Boundary, Empty, Waiting } from './feedback.tsx';
import { NavLink } from './navigation.tsx';
import { ThemeChoice } from './theme-choice.tsx';
import { TokenPrompt } from './token-prompt.tsx';

const EditorPage = lazy(async () => ({ default: (await import('../editor/editor-page.tsx')).EditorPage }));

// Each sign-in gets a cache of its own, so that nothing stays in memory behind the prompt.
const FETCHING: SWRConfiguration = { provider: () => new Map(), revalidateOnFocus: false, dedupingInterval: 200 };

function Pages(): ReactElement {
  const [path] = useLocation();
  useEffect(() => {
    window.scrollTo(0, 0);
  }, [path]);
  return (
    <Boundary address={path}>
      <Suspense fallback={<Waiting />}>
        <Switch>
          <Route path="/" component={HomePage} />
          <Route path="/new" component={EditorPage} />
          <Route path="/designs" component={SearchPage} />
          <Route path="/campaigns/:id/*?">{({ id }) => <CampaignPage key={id} id={id} />}</Route>
          <Route>
            <Empty>
              Nothing lives at this address. <Link href="/">See the campaigns.</Link>
            </Empty>
          </Route>
        </Switch>
      </Suspense>
    </Boundary>
  );
}

export function App(): ReactElement {
  const access = useAccess();
  const locked = access === 'wanted' || access === 'refused';
  return (
    <>
      <style>{sharedCss}</style>
      <a className="skip" href="#content">
        Skip to the content
      </a>
      <header className="top">
        <Link href="/" className="brand">
          <img src="/logo.svg" alt="" width={26} height={26} />
          Portweave
        </Link>
        <nav aria-label="Main">
          <NavLink href="/">Campaigns</NavLink>
          <NavLink href="/designs">Designs</NavLink>
          <a href="/graphql" target="_blank" rel="noreferrer">
            API
          </a>
        </nav>
        {access === 'granted' && (
          <button className="quiet" onClick={() => forgetToken()}>
            Sign out
          </button>
        )}
        <ThemeChoice />
      </header>
      <main id="content" tabIndex={-1}>
        {locked ? (
          <TokenPrompt refused={access === 'refused'} />
        ) : (
          <SWRConfig value={FETCHING}>
            <Pages />
          </SWRConfig>
        )}
      </main>
    </>
  );
}
