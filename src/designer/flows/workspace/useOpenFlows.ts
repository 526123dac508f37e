import { useEffect, useRef } from 'react';
import { useNavigate, useParams } from 'react-router';
import { path } from '../../api/client.js';
import { useObservable } from '../../hooks/observable.js';
import { toastError } from '../../ui/index.js';
import type { FlowFiles } from './flow-files.js';
import type { Workspace, WorkspaceState } from './workspace.js';

/** The tabs, kept up with the server, and with the address: `/flows/NAME` opens that flow. */
export function useOpenFlows(workspace: Workspace, files: FlowFiles): WorkspaceState {
  const state = useObservable(workspace.observable);
  const navigate = useNavigate();
  const linked = useRef(useParams()['*']);

  useEffect(() => {
    const refresh = (): void => void files.refresh().catch(toastError);
    refresh();
    if (linked.current) files.open(linked.current).catch(toastError);
    linked.current = undefined;
    // Whoever comes back to this window may just have edited the table. Under an open form the
    // flow stays as it is, so that what the form does to it is noticed as stale.
    const onFocus = (): void => {
      if (!document.querySelector('dialog[open]')) refresh();
    };
    addEventListener('focus', onFocus);
    return () => removeEventListener('focus', onFocus);
  }, [files]);

  const named = useParams()['*'] ?? '';
  const { current = '', isRestored } = state;
  useEffect(() => {
    if (!isRestored || named === current) return;
    void navigate(current ? path`/flows/${current}` : '/flows', { replace: true });
  }, [current, named, isRestored, navigate]);

  return state;
}
