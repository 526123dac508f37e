import { FileWarning } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, EmptyState } from '../../ui/index.js';
import type { Tab } from '../model/tabs.js';
import type { FlowCommands } from '../useFlowCommands.js';

export function BrokenFlow({ tab, commands }: { tab: Tab; commands: FlowCommands }): ReactElement {
  const flow = tab.name;
  const ways = (
    <div className="row">
      <Button variant="primary" onClick={() => commands.show({ kind: 'source', flow })}>
        Open its source
      </Button>
      <Button onClick={() => commands.show({ kind: 'history', flow })}>History</Button>
    </div>
  );
  return (
    <EmptyState icon={FileWarning} title={`"${flow}" is broken`} action={ways}>
      Its row cannot be read: {tab.stored.broken?.message}. Mend the source, or roll back to an
      earlier version.
    </EmptyState>
  );
}
