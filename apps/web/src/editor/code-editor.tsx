import { yaml } from '@codemirror/lang-yaml';
import { syntaxHighlighting } from '@codemirror/language';
import { lintGutter, setDiagnostics, type Diagnostic } from '@codemirror/lint';
import { StateEffect, StateField, type Text } from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import { classHighlighter } from '@lezer/highlight';
import { clamp } from '@portweave/numerics/arrays';
import { basicSetup } from 'codemirror';
import { useEffect, useEffectEvent, useRef, type ReactElement } from 'react';
import type { Problem } from '../api/drafts.ts';

class Message extends WidgetType {
  readonly #text: string;

  constructor(text: string) {
    super();
    this.#text = text;
  }

  toDOM(): HTMLElement {
    return Object.assign(document.createElement('div'), { className: 'cm-problem', textContent: this.#text });
  }
}

const setMessages = StateEffect.define<DecorationSet>();

/** Each problem's message, under its line: a tooltip alone would hide it from the keyboard and from a phone. */
const messages = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (shown, { changes, effects }) =>
    effects.find((effect): effect is StateEffect<DecorationSet> => effect.is(setMessages))?.value ?? shown.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** From the problem's column to the end of that value. */
function diagnosticOf({ line: number, column, message }: Problem, text: Text): Diagnostic {
  const line = text.line(clamp(number ?? 1, 1, text.lines));
  const from = Math.min(line.to, line.from + (column ?? 1) - 1);
  const value = /^[^,:}\]#]*/.exec(text.sliceString(from, line.to))?.[0].trimEnd() ?? '';
  return { from, to: from + value.length, severity: 'error', message };
}

interface Props {
  readonly text: string;
  readonly problems: readonly Problem[];
  readonly onChange: (text: string) => void;
}

export function CodeEditor({ text, problems, onChange }: Props): ReactElement {
  const parent = useRef<HTMLDivElement>(null);
  const editor = useRef<EditorView>(undefined);
  /** The last text that the editor and its owner agreed on. */
  const agreed = useRef(text);
  const changed = useEffectEvent((typed: string) => {
    agreed.current = typed;
    onChange(typed);
  });

  useEffect(() => {
    const view = new EditorView({
      parent: parent.current ?? undefined,
      doc: agreed.current,
      extensions: [
        basicSetup,
        yaml(),
        syntaxHighlighting(classHighlighter),
        lintGutter(),
        messages,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': 'Campaign file' }),
        EditorView.updateListener.of(({ transactions, state }) => {
          if (transactions.some((each) => each.docChanged && !each.isUserEvent('replace')))
            changed(state.doc.toString());
        }),
      ],
    });
    editor.current = view;
    return () => view.destroy();
  }, []);

  useEffect(() => {
    const view = editor.current;
    if (!view || text === agreed.current) return;
    agreed.current = text;
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text }, userEvent: 'replace' });
  }, [text]);

  useEffect(() => {
    const view = editor.current;
    if (!view) return;
    const { doc } = view.state;
    const diagnostics = problems.map((problem) => diagnosticOf(problem, doc));
    const widgets = diagnostics.map(({ from, message }) =>
      Decoration.widget({ widget: new Message(message), block: true, side: 1 }).range(doc.lineAt(from).to),
    );
    view.dispatch(setDiagnostics(view.state, diagnostics), { effects: setMessages.of(Decoration.set(widgets, true)) });
  }, [problems]);

  return <div className="code" ref={parent} />;
}
