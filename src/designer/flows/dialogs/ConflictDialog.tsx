import type { ReactElement } from 'react';
import { useAction } from '../../api/queries.js';
import { Button, Dialog } from '../../ui/index.js';
import type { FlowCommands } from '../useFlowCommands.js';
import type { FlowFiles, Write } from '../workspace/flow-files.js';

interface ConflictDialogProps {
  flow: string;
  action: Write;
  files: FlowFiles;
  commands: FlowCommands;
}

/** The ways on from a stale save. None of them loses either version. */
export function ConflictDialog({
  flow,
  action,
  files,
  commands,
}: ConflictDialogProps): ReactElement {
  const close = (): void => commands.show(undefined);
  const takeStored = useAction(() => files.takeStored(flow).then(close));

  function keepMine(): void {
    close();
    commands.write(flow, action, true);
  }

  const footer = (
    <>
      <Button onClick={() => commands.show({ kind: 'copy', flow })}>Save mine as a copy</Button>
      <Button busy={takeStored.busy} onClick={() => takeStored.run()}>
        Take theirs
      </Button>
      <Button variant="primary" onClick={keepMine}>
        {action === 'publish' ? 'Publish mine' : 'Save mine'}
      </Button>
    </>
  );
  return (
    <Dialog title={`"${flow}" has changed`} size="medium" footer={footer} onClose={close}>
      <div className="stack">
        <p>
          Someone else, an import or an SQL statement has changed or deleted this flow since your
          version began, so yours was not {action === 'publish' ? 'published' : 'saved'}.
        </p>
        <p>Choose which to go on with. The other is kept in the flow’s history.</p>
      </div>
    </Dialog>
  );
}
