import type { ReactElement, ReactNode } from 'react';
import { Link, useLocation, useSearchParams } from 'wouter';
import type { Page } from '../api/campaigns.ts';

export function NavLink({
  href,
  current,
  children,
}: {
  href: string;
  current?: boolean;
  children: ReactNode;
}): ReactElement {
  const [path] = useLocation();
  return (
    <Link href={href} aria-current={(current ?? path === href) ? 'page' : undefined}>
      {children}
    </Link>
  );
}

export const PageTitle = ({ parts }: { parts: readonly string[] }): ReactElement => (
  <title>{[...parts, 'Portweave'].join(' · ')}</title>
);

/** A choice that lives in the address, so that a link to the view keeps it. Changing it leaves a list's later pages. */
export function useSetting(name: string): [value: string | null, set: (value: string | null) => void] {
  const [settings, setSettings] = useSearchParams();
  const set = (value: string | null): void => {
    const next = new URLSearchParams(location.search);
    next.delete('after');
    if (value === null) next.delete(name);
    else next.set(name, value);
    setSettings(next, { replace: name !== 'after' });
  };
  return [settings.get(name), set];
}

export function Pager({ page: { pageInfo, nodes, totalCount } }: { page: Page<unknown> }): ReactElement | null {
  const [after, setAfter] = useSetting('after');
  if (after === null && !pageInfo.hasNextPage) return null;
  return (
    <div className="controls">
      <button disabled={after === null} onClick={() => setAfter(null)}>
        First page
      </button>
      <button disabled={!pageInfo.hasNextPage} onClick={() => setAfter(pageInfo.endCursor)}>
        Next page
      </button>
      <span className="muted">
        {nodes.length} of {totalCount.toLocaleString('en')}
      </span>
    </div>
  );
}

interface ChoiceProps {
  readonly label: string;
  readonly value: string | number;
  readonly options: readonly (readonly [value: string | number, text: string])[];
  readonly onChange: (value: string) => void;
}

export const Choice = ({ label, value, options, onChange }: ChoiceProps): ReactElement => (
  <label className="field">
    <span>{label}</span>
    <select aria-label={label} value={value} onChange={({ target }) => onChange(target.value)}>
      {options.map(([each, text]) => (
        <option key={each} value={each}>
          {text}
        </option>
      ))}
    </select>
  </label>
);
