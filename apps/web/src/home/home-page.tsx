import { Scroller } from '@portweave/report/views';
import type { ReactElement } from 'react';
import useSWR from 'swr';
import { Link, useLocation } from 'wouter';
import { listCampaigns } from '../api/campaigns.ts';
import { listExamples } from '../api/drafts.ts';
import { StatusBadge } from '../campaign/status-badge.tsx';
import { withFiles } from '../editor/draft-files.ts';
import { keepDraft } from '../editor/draft-store.ts';
import { FileDrop } from '../editor/file-drop.tsx';
import { campaignAddress } from '../shell/addresses.ts';
import { Empty, Loaded } from '../shell/feedback.tsx';
import { Pager, PageTitle, useSetting } from '../shell/navigation.tsx';
import { moment } from '../shell/wording.ts';

const REFRESH_MS = 3000;

function CampaignList(): ReactElement {
  const [name, setName] = useSetting('name');
  const [after] = useSetting('after');
  const campaigns = useSWR(['campaigns', name, after], () => listCampaigns(name, after), {
    refreshInterval: REFRESH_MS,
    keepPreviousData: true,
  });
  return (
    <section className="card stack">
      <header className="heading">
        <h1>Campaigns</h1>
        <input
          type="search"
          aria-label="Find by name"
          placeholder="Find by name"
          value={name ?? ''}
          onChange={({ target }) => setName(target.value || null)}
        />
      </header>
      <Loaded from={campaigns}>
        {(page) =>
          page.nodes.length === 0 ? (
            <Empty>
              {name ? 'No campaign has that name.' : 'No campaign yet. Start from an example, or from your own files.'}
            </Empty>
          ) : (
            <>
              <Scroller label="Campaigns">
                <table>
                  <thead>
                    <tr>
                      <th>Name</th>
                      <th>Status</th>
                      <th className="number">Points</th>
                      <th className="number roomy">Launched</th>
                    </tr>
                  </thead>
                  <tbody>
                    {page.nodes.map(({ id, name: title, createdAt, progress: { status, done, total } }) => (
                      <tr key={id}>
                        <td className="name">
                          <Link href={campaignAddress(id)}>{title}</Link>
                        </td>
                        <td>
                          <StatusBadge status={status} />
                        </td>
                        <td className="number">{done === total ? total : `${done} of ${total}`}</td>
                        <td className="number roomy muted">{moment(createdAt)}</td>
                      </tr>
                    ))}
                  </tbody>
                </table>
              </Scroller>
              <Pager page={page} />
            </>
          )
        }
      </Loaded>
    </section>
  );
}

function OwnFiles(): ReactElement {
  const [, navigate] = useLocation();

  return (
    <section className="card stack">
      <h2>Start from your files</h2>
      <FileDrop
        onFiles={(files) => {
          keepDraft('', withFiles(undefined, files));
          navigate('/new');
        }}
      >
        Drop a campaign with its data, or just a Touchstone file.
      </FileDrop>
    </section>
  );
}

function Examples(): ReactElement {
  const examples = useSWR('examples', listExamples);
  return (
    <section className="card stack wide">
      <h2>Start from an example</h2>
      <Loaded from={examples}>
        {(all) => (
          <ul className="examples">
            {all.map(({ name, fileName }) => (
              <li key={fileName}>
                <Link href={`/new?example=${encodeURIComponent(fileName)}`}>
                  {name}
                  <small>{fileName}</small>
                </Link>
              </li>
            ))}
          </ul>
        )}
      </Loaded>
    </section>
  );
}

export const HomePage = (): ReactElement => (
  <div className="home">
    <PageTitle parts={['Campaigns']} />
    <CampaignList />
    <OwnFiles />
    <Examples />
  </div>
);
