import { groups } from 'd3-array';
import type { ReactElement } from 'react';
import type { Download } from '../api/campaigns.ts';
import { fetchFile } from '../api/client.ts';
import { Failure, useAction } from '../shell/feedback.tsx';
import { save } from '../shell/save.ts';
import { baseName } from '../shell/wording.ts';

export const saveDownload = async ({ name, url }: Download): Promise<void> =>
  save(baseName(name), await fetchFile(url));

export function Downloads({ title, files }: { title: string; files: readonly Download[] }): ReactElement | null {
  const { run, busy, error } = useAction();
  if (files.length === 0) return null;
  return (
    <section className="card stack" aria-busy={busy}>
      <h3>{title}</h3>
      <Failure error={error} />
      <dl className="downloads">
        {groups(files, ({ format }) => format).map(([format, ofFormat]) => (
          <div key={format}>
            <dt>{format}</dt>
            <dd className="controls">
              {ofFormat.map((file) => (
                <button key={file.url} onClick={() => run(() => saveDownload(file))}>
                  {file.name}
                </button>
              ))}
            </dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
