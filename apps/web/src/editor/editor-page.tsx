import { formatProblem, showBytes, showCount, showDuration } from '@portweave/input';
import { antennaFigure, Warnings } from '@portweave/report/views';
import { useEffect, useMemo, useState, type ReactElement } from 'react';
import useSWRImmutable from 'swr/immutable';
import { useLocation, useSearch } from 'wouter';
import { launchDraft, type Draft, type Validation } from '../api/drafts.ts';
import { Exhibits } from '../exhibits/exhibits.tsx';
import { campaignAddress } from '../shell/addresses.ts';
import { Failure, Loaded, useAction } from '../shell/feedback.tsx';
import { PageTitle } from '../shell/navigation.tsx';
import { save } from '../shell/save.ts';
import { CodeEditor } from './code-editor.tsx';
import { placedFiles, withFiles } from './draft-files.ts';
import { discardDraft, keepDraft, keptDraft, originalDraft } from './draft-store.ts';
import { FileDrop } from './file-drop.tsx';
import { useCheck, type Check } from './use-check.ts';

function summary({ pointCount, ports, estimate }: Validation): string {
  const size = `${showCount(ports ?? 0, 'port')}, ${showCount(pointCount ?? 0, 'point')}.`;
  if (!estimate) return size;
  const { unknowns, memoryBytes, seconds } = estimate;
  return `${size} Each antenna has about ${showCount(unknowns, 'unknown')}, and takes ${showBytes(memoryBytes)} and ${showDuration(seconds)} on one core.`;
}

function Verdict({ check, stale }: { check?: Check; stale: boolean }): ReactElement {
  const { problems = [], warnings, valid } = check?.validation ?? {};
  const located = problems.map(({ message, file, line, column }) =>
    formatProblem({ message, file: file ?? undefined, line: line ?? undefined, column: column ?? undefined }),
  );
  const [tone, state] = stale
    ? ['', 'Checking…']
    : valid
      ? ['good', 'Ready to launch']
      : ['poor', problems.length > 0 ? showCount(problems.length, 'problem') : 'Not checked'];
  return (
    <section className="card stack" aria-label="Check" aria-live="polite">
      <div>
        <span className={`badge ${tone}`}>{state}</span>
      </div>
      {check?.validation?.valid && <p>{summary(check.validation)}</p>}
      <Failure error={check?.error} />
      <Warnings messages={[...located, ...(warnings ?? [])]} />
    </section>
  );
}

function DataFiles({ draft, onChange }: { draft: Draft; onChange: (draft: Draft) => void }): ReactElement {
  return (
    <section className="card stack">
      <h3>Data files</h3>
      {draft.files.length > 0 && (
        <ul className="files">
          {draft.files.map((file) => (
            <li key={file.path}>
              <code>{file.path}</code>
              <span className="muted">{showBytes(0.75 * file.base64.length)}</span>
              <button
                className="quiet"
                aria-label={`Remove ${file.path}`}
                onClick={() => onChange({ ...draft, files: draft.files.filter((each) => each !== file) })}
              >
                Remove
              </button>
            </li>
          ))}
        </ul>
      )}
      <FileDrop onFiles={(files) => onChange(withFiles(draft, files))}>
        Drop the files or folders that the campaign names.
      </FileDrop>
    </section>
  );
}

/** `crypto.randomUUID` is missing on a plain HTTP address. */
const randomKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

function Editor({ origin, original }: { origin: string; original: Draft }): ReactElement {
  const [, navigate] = useLocation();
  const [draft, setDraft] = useState(() => keptDraft(origin) ?? original);
  const check = useCheck(draft);
  const launching = useAction();
  const launchKey = useMemo(randomKey, [draft]);
  const validation = check?.validation;
  const current = check?.draft === draft ? validation : undefined;

  useEffect(() => (draft === original ? discardDraft(origin) : keepDraft(origin, draft)), [draft, origin, original]);
  useEffect(() => {
    const files = placedFiles(draft.files, current?.namedFiles ?? []);
    if (files !== draft.files) setDraft({ ...draft, files });
  }, [draft, current]);

  const inText = useMemo(
    () => check?.validation?.problems.filter(({ file }) => file === check.draft.fileName) ?? [],
    [check],
  );
  const drawing = check?.drawing;
  const figures = useMemo(() => (drawing ? [antennaFigure(drawing)] : []), [drawing]);
  const launch = async (): Promise<void> => {
    const id = await launchDraft(draft, launchKey);
    discardDraft(origin);
    navigate(campaignAddress(id));
  };
  return (
    <div className="stack">
      <header className="heading">
        <h1>New campaign</h1>
        <div className="controls">
          {draft !== original && origin !== '' && <button onClick={() => setDraft(original)}>Discard changes</button>}
          <button onClick={() => save(draft.fileName, new Blob([draft.spec]))}>Save file</button>
          <button
            className="primary"
            disabled={launching.busy || current?.valid === false}
            onClick={() => launching.run(launch)}
          >
            Launch
          </button>
        </div>
      </header>
      <Failure error={launching.error} />
      <div className="editor">
        <section className="card">
          <h3>{draft.fileName}</h3>
          <CodeEditor
            text={draft.spec}
            problems={inText}
            onChange={(spec) => setDraft((last) => ({ ...last, spec }))}
          />
        </section>
        <div className="stack">
          <Verdict check={check} stale={check?.draft !== draft} />
          {drawing && (
            <div className={validation?.drawing ? undefined : 'stale'}>
              <Exhibits exhibits={figures} />
            </div>
          )}
          <DataFiles draft={draft} onChange={setDraft} />
        </div>
      </div>
    </div>
  );
}

export function EditorPage(): ReactElement {
  const origin = useSearch();
  const original = useSWRImmutable<Draft, unknown>(['original', origin], () => originalDraft(origin));
  return (
    <>
      <PageTitle parts={['New campaign']} />
      <Loaded from={original}>{(draft) => <Editor key={origin} origin={origin} original={draft} />}</Loaded>
    </>
  );
}
