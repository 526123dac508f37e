import type { ReactElement } from 'react';
import { TextField } from '../ui/index.js';

interface PasswordFieldProps {
  label?: string;
  value: string;
  onChange: (value: string) => void;
  isNew?: boolean;
  required?: boolean;
}

export function PasswordField({ isNew, ...rest }: PasswordFieldProps): ReactElement {
  return (
    <TextField
      label="Password"
      type="password"
      autoComplete={isNew ? 'new-password' : 'current-password'}
      hint={isNew && 'At least 10 characters.'}
      required
      {...rest}
    />
  );
}
