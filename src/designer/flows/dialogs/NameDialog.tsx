import { useState, type ReactElement } from 'react';
import { FormDialog, TextField } from '../../ui/index.js';

interface NameDialogProps {
  title: string;
  label: string;
  hint?: string;
  initial?: string;
  problemOf?: (name: string) => string | undefined;
  onName: (name: string) => unknown;
  onClose: () => void;
}

export function NameDialog(props: NameDialogProps): ReactElement {
  const { title, label, hint, initial = '', problemOf, onName, onClose } = props;
  const [name, setName] = useState(initial);

  function submit(): unknown {
    const problem = problemOf?.(name);
    if (problem) throw new Error(problem);
    return onName(name.trim());
  }

  return (
    <FormDialog title={title} submitLabel="OK" onSubmit={submit} onClose={onClose}>
      <TextField
        label={label}
        hint={hint}
        required
        maxLength={255}
        value={name}
        onChange={setName}
        onFocus={({ target }) => target.select()}
      />
    </FormDialog>
  );
}
