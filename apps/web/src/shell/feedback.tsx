import { Warnings } from '@portweave/report/views';
import { Component, useState, type ReactElement, type ReactNode } from 'react';
import type { SWRResponse } from 'swr';

const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const Failure = ({ error }: { error: unknown }): ReactElement | null =>
  error ? (
    <div role="alert">
      <Warnings messages={[messageOf(error)]} />
    </div>
  ) : null;

export const Waiting = (): ReactElement => (
  <p className="empty waiting" role="status">
    Loading…
  </p>
);

export const Empty = ({ children }: { children: ReactNode }): ReactElement => <p className="empty">{children}</p>;

/** What was loaded before stays in view when loading it again fails. */
export function Loaded<Data>({
  from,
  children,
}: {
  from: SWRResponse<Data, unknown>;
  children: (data: Data) => ReactNode;
}): ReactElement {
  return (
    <>
      <Failure error={from.error} />
      {from.data === undefined ? !from.error && <Waiting /> : children(from.data)}
    </>
  );
}

export interface Action {
  readonly run: (work: () => Promise<unknown>) => void;
  readonly busy: boolean;
  readonly error: unknown;
}

/** Runs what a button starts, and keeps its failure for showing. */
export function useAction(): Action {
  const [state, setState] = useState<Omit<Action, 'run'>>({ busy: false, error: undefined });
  const run: Action['run'] = (work) => {
    setState({ busy: true, error: undefined });
    work().then(
      () => setState({ busy: false, error: undefined }),
      (error: unknown) => setState({ busy: false, error }),
    );
  };
  return { ...state, run };
}

interface BoundaryProps {
  readonly address: string;
  readonly children: ReactNode;
}

/** A view that cannot be drawn says so, and the next address starts afresh. */
export class Boundary extends Component<BoundaryProps, { error?: unknown }> {
  override state: { error?: unknown } = {};

  static getDerivedStateFromError(error: unknown): { error: unknown } {
    return { error };
  }

  override componentDidUpdate({ address }: BoundaryProps): void {
    if (address !== this.props.address && this.state.error) this.setState({ error: undefined });
  }

  override render(): ReactNode {
    const { error } = this.state;
    return error ? <Failure error={`This view cannot be drawn: ${messageOf(error)}`} /> : this.props.children;
  }
}
