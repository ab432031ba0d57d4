import type { ReactElement } from 'react';
import useSWRImmutable from 'swr/immutable';
import { readInput, type Campaign } from '../api/campaigns.ts';
import { Loaded } from '../shell/feedback.tsx';
import { Downloads } from './downloads.tsx';
import type { View } from './view.ts';

function InputView({ campaign: { id } }: { campaign: Campaign }): ReactElement {
  const input = useSWRImmutable(['input', id], () => readInput(id));
  return (
    <Loaded from={input}>
      {({ fileName, spec, files }) => (
        <>
          <section className="card stack">
            <h3>{fileName}</h3>
            <pre>{spec}</pre>
          </section>
          <Downloads title="Data files" files={files.map(({ path, url }) => ({ name: path, url, format: 'input' }))} />
        </>
      )}
    </Loaded>
  );
}

export const campaignViews = (campaign: Campaign): View[] => [
  { id: 'input', title: 'Input', content: <InputView campaign={campaign} /> },
  { id: 'downloads', title: 'Downloads', content: <Downloads title="The whole campaign" files={campaign.downloads} /> },
];
