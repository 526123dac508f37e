// What is typed in a flow's dialog stays in the browser until OK or Cancel, for after a reload.
import { foldName } from '../../../common/tenant.js';
import { readUnsaved, useUnsaved } from '../../hooks/unsaved.js';

const KINDS = ['setting', 'source'] as const;

type Kind = (typeof KINDS)[number];

function keyOf(kind: Kind, flow: string): string {
  return `flow-${kind}/${foldName(flow)}`;
}

/** The dialog that had edits when the page was left. */
export function keptDialog(flow: string): { kind: Kind; flow: string } | undefined {
  const kind = KINDS.find((one) => readUnsaved(keyOf(one, flow)) !== undefined);
  return kind && { kind, flow };
}

export function useDialogEdit<Edit>(
  kind: Kind,
  flow: string,
  onClose: () => void,
): { edit: Edit | undefined; setEdit: (edit: Edit) => void; close: () => void } {
  const [edit, setEdit] = useUnsaved<Edit>(keyOf(kind, flow));
  function close(): void {
    setEdit(undefined);
    onClose();
  }
  return { edit, setEdit, close };
}
