import type { UseQueryResult } from '@tanstack/react-query';
import { CircleAlert, LoaderCircle, SearchX, type LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { ApiError } from '../api/client.js';
import { Button } from './Button.js';

type Tone = 'neutral' | 'accent' | 'success' | 'warning' | 'danger';

interface PageProps {
  title: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  children: ReactNode;
}

/** The frame of an ordinary page. A page without it fills all the room beside the navigation. */
export function Page({ title, description, actions, children }: PageProps): ReactElement {
  return (
    <div className="page">
      <header className="page-header">
        <div>
          <h1>{title}</h1>
          {description && <p className="muted">{description}</p>}
        </div>
        <div className="row">{actions}</div>
      </header>
      {children}
    </div>
  );
}

interface EmptyStateProps {
  icon: LucideIcon;
  title: string;
  children?: ReactNode;
  action?: ReactNode;
}

export function EmptyState({ icon: Icon, title, children, action }: EmptyStateProps): ReactElement {
  return (
    <div className="empty-state">
      <span className="empty-state-icon">
        <Icon />
      </span>
      <h2>{title}</h2>
      {children && <p className="muted">{children}</p>}
      {action}
    </div>
  );
}

export function Badge(props: { tone?: Tone; children: ReactNode }): ReactElement {
  return <span className={`badge tone-${props.tone ?? 'neutral'}`}>{props.children}</span>;
}

export function Notice(props: { tone?: Tone; children: ReactNode }): ReactElement {
  const { tone = 'accent', children } = props;
  return (
    <div className={`notice tone-${tone}`} role={tone === 'danger' ? 'alert' : undefined}>
      {children}
    </div>
  );
}

export function Spinner(): ReactElement {
  return (
    <div className="spinner" role="progressbar" aria-label="Loading">
      <LoaderCircle className="spin" />
    </div>
  );
}

/** Shows a query's data, or that it is loading, or why it failed. */
export function Loaded<Data>(props: {
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}): ReactNode {
  const { data, error, refetch } = props.query;
  if (data !== undefined) return props.children(data);
  if (!error) return <Spinner />;
  if (error instanceof ApiError && error.status === 404) {
    return (
      <EmptyState icon={SearchX} title="Not found">
        {error.message}
      </EmptyState>
    );
  }
  const retry = <Button onClick={() => void refetch()}>Try again</Button>;
  return (
    <EmptyState icon={CircleAlert} title="This could not be loaded" action={retry}>
      {error.message}
    </EmptyState>
  );
}
