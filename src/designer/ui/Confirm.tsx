import type { ReactElement, ReactNode } from 'react';
import { Observable, useObservable } from '../hooks/observable.js';
import { FormDialog } from './Dialog.js';

interface Question {
  title: string;
  message: ReactNode;
  /** The button that agrees, such as "Delete". */
  action: string;
  danger?: boolean;
}

const asked = new Observable<(Question & { answer: (agreed: boolean) => void }) | null>(null);

export function confirm(question: Question): Promise<boolean> {
  asked.get()?.answer(false);
  return new Promise((answer) => asked.set({ ...question, answer }));
}

export function Confirmations(): ReactElement | null {
  const question = useObservable(asked);
  if (!question) return null;
  return (
    <FormDialog
      key={question.title}
      title={question.title}
      submitLabel={question.action}
      danger={question.danger}
      onSubmit={() => question.answer(true)}
      onClose={() => {
        question.answer(false);
        if (asked.get() === question) asked.set(null);
      }}
    >
      <div>{question.message}</div>
    </FormDialog>
  );
}
