import { useState, type ReactElement, type ReactNode } from 'react';
import { SelectField, TextField } from '../../ui/index.js';

const TYPE_IT = '\0';

interface ChoiceFieldProps {
  label: string;
  hint?: ReactNode;
  error?: string;
  disabled?: boolean;
  value: string;
  choices: string[];
  onChange: (value: string) => void;
}

/** A list to choose from. Any property may instead hold a reference, so it can turn into text. */
export function ChoiceField({ choices, ...field }: ChoiceFieldProps): ReactElement {
  const value = field.value.trim();
  const chosen =
    choices.find((choice) => choice === value) ??
    choices.find((choice) => choice.toLowerCase() === value.toLowerCase());
  const [isTyped, setTyped] = useState(chosen === undefined && value !== '');
  if (isTyped) return <TextField {...field} suggestions={choices} />;

  const options = [
    ...(chosen === undefined || choices.includes('') ? [{ value: '', label: 'Not set' }] : []),
    ...choices.filter((choice) => choice !== ''),
    { value: TYPE_IT, label: 'Type a reference…' },
  ];
  return (
    <SelectField
      {...field}
      value={chosen ?? ''}
      options={options}
      onChange={(choice) => (choice === TYPE_IT ? setTyped(true) : field.onChange(choice))}
    />
  );
}
