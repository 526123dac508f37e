import { Search } from 'lucide-react';
import { useId, type ComponentProps, type ReactElement, type ReactNode } from 'react';

interface Labelled {
  label: string;
  hint?: ReactNode;
  error?: string;
}

interface ControlAttributes {
  id: string;
  'aria-describedby': string;
  'aria-invalid': boolean;
}

/** Each control's `onChange` gets the value, not the event. */
type Control<Tag extends 'input' | 'textarea' | 'select'> = Labelled &
  Omit<ComponentProps<Tag>, 'onChange' | 'value'> & {
    value: string;
    onChange: (value: string) => void;
    mono?: boolean;
  };

/** A label, hint and error around any control. A function child gets the control's attributes. */
export function Field(
  props: Labelled & { children: ReactNode | ((attributes: ControlAttributes) => ReactNode) },
): ReactElement {
  const { label, hint, error, children } = props;
  const id = useId();
  const attributes = { id, 'aria-describedby': `${id}-note`, 'aria-invalid': Boolean(error) };
  return (
    <div className="field">
      <label htmlFor={id}>{label}</label>
      {typeof children === 'function' ? children(attributes) : children}
      {(error || hint) && (
        <p id={`${id}-note`} className={error ? 'field-error' : 'field-hint'}>
          {error || hint}
        </p>
      )}
    </div>
  );
}

export function TextField(props: Control<'input'> & { suggestions?: string[] }): ReactElement {
  const { label, hint, error, onChange, mono, suggestions, ...rest } = props;
  const listId = useId();
  return (
    <Field label={label} hint={hint} error={error}>
      {(attributes) => (
        <>
          <input
            className={mono ? 'input mono' : 'input'}
            autoComplete="off"
            spellCheck={false}
            list={suggestions && listId}
            {...attributes}
            {...rest}
            onChange={({ target }) => onChange(target.value)}
          />
          {suggestions && (
            <datalist id={listId}>
              {suggestions.map((suggestion) => (
                <option key={suggestion} value={suggestion} />
              ))}
            </datalist>
          )}
        </>
      )}
    </Field>
  );
}

export function TextArea(props: Control<'textarea'>): ReactElement {
  const { label, hint, error, onChange, mono, ...rest } = props;
  return (
    <Field label={label} hint={hint} error={error}>
      {(attributes) => (
        <textarea
          className={mono ? 'input mono' : 'input'}
          rows={3}
          spellCheck={!mono}
          {...attributes}
          {...rest}
          onChange={({ target }) => onChange(target.value)}
        />
      )}
    </Field>
  );
}

type Option = string | { value: string; label: string };

export function SelectField(
  props: Control<'select'> & { options: readonly Option[] },
): ReactElement {
  const { label, hint, error, onChange, mono, options, ...rest } = props;
  const choices = options.map((one) =>
    typeof one === 'string' ? { value: one, label: one } : one,
  );
  return (
    <Field label={label} hint={hint} error={error}>
      {(attributes) => (
        <select
          className={mono ? 'input mono' : 'input'}
          {...attributes}
          {...rest}
          onChange={({ target }) => onChange(target.value)}
        >
          {choices.map((choice) => (
            <option key={choice.value} value={choice.value}>
              {choice.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

interface CheckboxProps extends Omit<ComponentProps<'input'>, 'onChange'> {
  label: ReactNode;
  hint?: ReactNode;
  checked: boolean;
  onChange: (checked: boolean) => void;
}

export function Checkbox({ label, hint, onChange, ...rest }: CheckboxProps): ReactElement {
  return (
    <div className="field">
      <label className="checkbox">
        <input type="checkbox" {...rest} onChange={({ target }) => onChange(target.checked)} />
        <span>{label}</span>
      </label>
      {hint && <p className="field-hint">{hint}</p>}
    </div>
  );
}

export function SearchBox(props: Omit<Control<'input'>, 'hint' | 'error' | 'mono'>): ReactElement {
  const { label, onChange, ...rest } = props;
  return (
    <div className="search-box">
      <Search />
      <input
        type="search"
        className="input"
        aria-label={label}
        placeholder={label}
        {...rest}
        onChange={({ target }) => onChange(target.value)}
      />
    </div>
  );
}
