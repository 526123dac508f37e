import { useState, type ReactElement } from 'react';
import type { FlowSummary } from '../../../admin/flows/schemas.js';
import { Checkbox, FormDialog, Loaded, Notice, SearchBox } from '../../ui/index.js';
import { useFlowList } from '../api.js';
import { flowsMatching, FlowTable } from '../FlowTable.js';

interface ChooseFlowsDialogProps {
  action: 'Open' | 'Delete';
  /** Called for each chosen flow in turn. */
  onFlow: (name: string) => Promise<void>;
  onClose: () => void;
}

export function ChooseFlowsDialog({
  action,
  onFlow,
  onClose,
}: ChooseFlowsDialogProps): ReactElement {
  const list = useFlowList();
  const [query, setQuery] = useState('');
  const [names, setNames] = useState<string[]>([]);
  const isDelete = action === 'Delete';
  const chosen = (list.data ?? []).filter(({ name }) => names.includes(name));
  const inUse = chosen.filter(({ shared }) => !shared).flatMap(({ extensions }) => extensions);

  const toggle = ({ name }: FlowSummary): void =>
    setNames(names.includes(name) ? names.filter((other) => other !== name) : [...names, name]);
  const nameCell = (flow: FlowSummary): ReactElement => (
    // The row must not count a click on the label a second time.
    <div onClick={(event) => event.stopPropagation()}>
      <Checkbox
        label={flow.name}
        checked={names.includes(flow.name)}
        onChange={() => toggle(flow)}
      />
    </div>
  );

  async function submit(): Promise<void> {
    if (chosen.length === 0) throw new Error('Choose at least one flow.');
    for (const { name } of chosen) await onFlow(name);
  }

  return (
    <FormDialog
      title={`${action} Flows`}
      size="medium"
      submitLabel={action}
      danger={isDelete}
      onSubmit={submit}
      onClose={onClose}
    >
      <SearchBox label="Search flows" value={query} onChange={setQuery} />
      <div className="flow-choices">
        <Loaded query={list}>
          {(flows) => {
            const offered = flows.filter(({ shared, draft }) => !isDelete || !shared || draft);
            return (
              <FlowTable
                flows={flowsMatching(offered, query)}
                nameCell={nameCell}
                onRowClick={toggle}
              />
            );
          }}
        </Loaded>
      </div>
      {isDelete && inUse.length > 0 && (
        <Notice tone="warning">These extensions will lose their flow: {inUse.join(', ')}.</Notice>
      )}
      {isDelete && (
        <p className="field-hint">
          A deleted flow’s history is kept. To bring it back, add a flow of the same name and roll
          back.
        </p>
      )}
    </FormDialog>
  );
}
