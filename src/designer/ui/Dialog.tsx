import { X } from 'lucide-react';
import { useId, useLayoutEffect, useRef, useState, type ReactElement, type ReactNode } from 'react';
import { messageOf } from '../../common/errors.js';
import { Button, IconButton } from './Button.js';
import { Notice } from './Page.js';

export interface DialogProps {
  title: string;
  /** Without it the user cannot dismiss the dialog. */
  onClose?: () => void;
  size?: 'small' | 'medium' | 'large';
  footer?: ReactNode;
  children: ReactNode;
}

const FIRST_FIELD =
  '.dialog-body :is(input, select, textarea):not([hidden], [readonly], :disabled)';

/** Modal, and open for as long as it is rendered. */
export function Dialog(props: DialogProps): ReactElement {
  const { title, onClose, size = 'small', footer, children } = props;
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    const field = dialog?.querySelector<HTMLElement>(FIRST_FIELD);
    // Left to the browser, the focus and its ring would go to the cross.
    (field ?? dialog?.querySelector<HTMLElement>('[type=submit]') ?? dialog)?.focus();
    return () => dialog?.close();
  }, []);

  return (
    <dialog
      ref={element}
      className={`dialog dialog-${size}`}
      aria-labelledby={titleId}
      tabIndex={-1}
      closedby={onClose ? 'closerequest' : 'none'}
      onCancel={(event) => {
        // A dismissed file chooser, or a dialog within this one, sends the same event.
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        onClose?.();
      }}
    >
      <header className="dialog-header">
        <h2 id={titleId}>{title}</h2>
        {onClose && <IconButton icon={X} label="Close" onClick={onClose} />}
      </header>
      <div className="dialog-body">{children}</div>
      {footer && <footer className="dialog-footer">{footer}</footer>}
    </dialog>
  );
}

export interface FormDialogProps extends Omit<DialogProps, 'footer'> {
  submitLabel?: string;
  danger?: boolean;
  /** With edits, Escape and the cross ask first. Cancel does not. */
  isEdited?: boolean;
  /** There is nothing to submit, so it has no buttons. */
  readOnly?: boolean;
  /** The dialog closes when this succeeds, and shows the error when it fails. */
  onSubmit: () => unknown;
}

/** The end of a long form is out of view. */
function bringIntoView(element: HTMLElement | null): void {
  element?.scrollIntoView({ block: 'nearest' });
}

export function FormDialog(props: FormDialogProps): ReactElement {
  const { submitLabel = 'Save', danger, isEdited, readOnly, onSubmit, children, ...dialog } = props;
  const formId = useId();
  const [busy, setBusy] = useState(false);
  const [failure, setFailure] = useState('');
  const [isAsking, setAsking] = useState(false);

  async function submit(): Promise<void> {
    setBusy(true);
    setFailure('');
    try {
      await onSubmit();
      dialog.onClose?.();
    } catch (error) {
      setFailure(messageOf(error));
    }
    setBusy(false);
  }

  const footer = !readOnly && (
    <>
      {dialog.onClose && <Button onClick={dialog.onClose}>Cancel</Button>}
      <Button type="submit" form={formId} variant={danger ? 'danger' : 'primary'} busy={busy}>
        {submitLabel}
      </Button>
    </>
  );
  return (
    <Dialog {...dialog} footer={footer} onClose={isEdited ? () => setAsking(true) : dialog.onClose}>
      <form
        id={formId}
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          void submit();
        }}
      >
        {children}
        {failure && (
          <div ref={bringIntoView}>
            <Notice tone="danger">{failure}</Notice>
          </div>
        )}
      </form>
      {isAsking && (
        <FormDialog
          title="Discard your changes?"
          submitLabel="Discard"
          danger
          onSubmit={() => dialog.onClose?.()}
          onClose={() => setAsking(false)}
        >
          <p>What you have typed here will be lost.</p>
        </FormDialog>
      )}
    </Dialog>
  );
}
