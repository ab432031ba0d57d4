import type { DesignResult, PointResult } from '@portweave/campaign';
import type { ReactElement, ReactNode } from 'react';
import { isBare, portsOf } from '../model/designs.ts';
import { hasGoals, reasonsFor } from '../model/verdict.ts';
import { fixed } from '../plot/text.ts';
import { GoalsBadge, MAIN_FIGURES } from './design-table.tsx';

const sentenceList =
  (className: string) =>
  ({ messages = [] }: { messages?: readonly string[] }): ReactElement | false =>
    messages.length > 0 && (
      <ul className={className}>
        {messages.map((message, index) => (
          <li key={index}>{message}</li>
        ))}
      </ul>
    );

export const Notes = sentenceList('notes');
export const Warnings = sentenceList('warnings');

interface Props {
  readonly point: PointResult;
  readonly design: DesignResult;
  readonly headline: ReactNode;
  /** Sentences that go before the design's own. */
  readonly findings?: readonly string[];
}

/** A design's verdict, its main figures beside the bare antenna's, and the reasons. */
export function Answer({ point, design, headline, findings = [] }: Props): ReactElement {
  const bare = point.designs.find(({ name }) => isBare(name) && name !== design.name);
  const figures = MAIN_FIGURES.filter(({ label }) => portsOf(design) > 1 || !label.includes('ECC'));
  return (
    <section className="answer">
      <header>
        <h2>{headline}</h2>
        {hasGoals(point) ? (
          <GoalsBadge met={design.goalsMet}>{design.goalsMet ? 'Goals met' : 'Goals not met'}</GoalsBadge>
        ) : (
          <span className="badge">No goals set</span>
        )}
      </header>
      <dl>
        {figures.map(({ label, unit, digits, of }) => (
          <div key={label}>
            <dt>{label}</dt>
            <dd>
              <strong>{fixed(of(design), digits)}</strong> {unit}
              {bare && <small>{fixed(of(bare), digits)} with no network</small>}
            </dd>
          </div>
        ))}
      </dl>
      <Notes messages={[...findings, ...reasonsFor(point, design)]} />
    </section>
  );
}
