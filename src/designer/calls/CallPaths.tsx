import { Workflow } from 'lucide-react';
import { useMemo, useState, type ReactElement } from 'react';
import { Link } from 'react-router';
import type { CallDetail } from '../../admin/calls/schemas.js';
import type { FlowDefinition } from '../../flows/definition.js';
import { path as address } from '../api/client.js';
import { FlowView } from '../flows/FlowView.js';
import type { Overlay } from '../flows/overlay.js';
import { Button, EmptyState, Notice } from '../ui/index.js';

type Path = CallDetail['paths'][number];

function PathOnCanvas({ path }: { path: Path }): ReactElement {
  const overlay = useMemo((): Overlay => {
    const { visited, taken, hungUpAt } = path;
    return { visited, taken, hangUps: hungUpAt === undefined ? {} : { [hungUpAt]: 1 } };
  }, [path]);

  const definition = path.definition as FlowDefinition | undefined;
  if (!definition) {
    return (
      <EmptyState icon={Workflow} title="This flow cannot be drawn">
        It has been deleted or broken since the call. The timeline still has its modules.
      </EmptyState>
    );
  }
  const gone = path.visited.filter(({ name }) => !Object.hasOwn(definition.modules, name));
  const goneNames = [...new Set(gone.map(({ name }) => name))];
  return (
    <>
      {gone.length > 0 && (
        <Notice tone="warning">
          The flow has changed since this call, and no longer has {goneNames.join(', ')}.
        </Notice>
      )}
      <div className="call-canvas">
        <FlowView key={path.flow} definition={definition} overlay={overlay} />
      </div>
    </>
  );
}

/** The call's way through each of its flows, one at a time. */
export function CallPaths({ paths }: { paths: Path[] }): ReactElement | null {
  const [chosen, setChosen] = useState<string>();
  const path = paths.find(({ flow }) => flow === chosen) ?? paths[0];
  if (!path) return null;
  return (
    <section className="card call-panel" aria-label="Path">
      <header>
        <h3>Path</h3>
        <div className="toolbar grow">
          {paths.map(({ flow }) => (
            <Button
              key={flow}
              variant="ghost"
              size="small"
              aria-pressed={flow === path.flow}
              onClick={() => setChosen(flow)}
            >
              {flow}
            </Button>
          ))}
        </div>
        {path.definition && <Link to={address`/flows/${path.flow}`}>Open the flow</Link>}
      </header>
      <PathOnCanvas path={path} />
    </section>
  );
}
