import { Plus, Workflow } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import type { FlowSummary } from '../../admin/flows/schemas.js';
import { useCanEdit } from '../shell/login-state.js';
import { Button, EmptyState, Loaded, Page, SearchBox } from '../ui/index.js';
import { useFlowList } from './api.js';
import { flowsMatching, FlowTable } from './FlowTable.js';
import type { FlowCommands } from './useFlowCommands.js';

/** What stands in place of the canvas while no flow is open. */
export function Welcome({ commands }: { commands: FlowCommands }): ReactElement {
  const [query, setQuery] = useState('');
  const newFlow = useCanEdit() && (
    <Button variant="primary" icon={Plus} onClick={() => commands.show({ kind: 'new' })}>
      New flow
    </Button>
  );

  const nameCell = ({ name }: FlowSummary): ReactElement => (
    <button className="flow-link" onClick={() => commands.open(name)}>
      {name}
    </button>
  );

  function content(flows: FlowSummary[]): ReactElement {
    if (flows.length === 0) {
      return (
        <EmptyState icon={Workflow} title="No flows yet" action={newFlow}>
          A flow is what a caller goes through: prompts, menus, transfers. Draw one, try it with the
          phone, then publish it and give it an extension.
        </EmptyState>
      );
    }
    return (
      <Page
        title="Flows"
        description="Open one to see what its callers go through."
        actions={newFlow}
      >
        <div className="toolbar">
          <SearchBox label="Search flows" value={query} onChange={setQuery} />
        </div>
        <FlowTable
          flows={flowsMatching(flows, query)}
          nameCell={nameCell}
          onRowClick={({ name }) => commands.open(name)}
        />
      </Page>
    );
  }

  return (
    <div className="flow-welcome">
      <Loaded query={useFlowList()}>{content}</Loaded>
    </div>
  );
}
