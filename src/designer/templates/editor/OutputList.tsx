import { ArrowUp, Plus, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, capitalised, IconButton } from '../../ui/index.js';
import { moved } from './tab.js';

const COLUMNS = { when: 'Condition', label: 'Label', comment: 'Comment' };
type Key = keyof typeof COLUMNS;

interface OutputListProps<Output> {
  noun: 'Jump' | 'Sub-module';
  hint: string;
  outputs: Output[];
  blank: Output;
  errorAt?: (index: number) => string | undefined;
  readOnly: boolean;
  onChange: (outputs: Output[]) => void;
}

/** A template's jumps or sub-modules, whose order counts. */
export function OutputList<Output extends Partial<Record<Key, string>>>(
  props: OutputListProps<Output>,
): ReactElement {
  const { noun, hint, outputs, blank, errorAt, readOnly, onChange } = props;
  const keys: Key[] = noun === 'Jump' ? ['when', 'label', 'comment'] : ['label', 'comment'];

  function row(output: Output, index: number): ReactElement {
    const name = `${noun} ${index + 1}`;
    const error = errorAt?.(index);
    return (
      <div key={index} className="field">
        <div className="slot">
          {keys.map((key) => (
            <input
              key={key}
              className={key === 'when' ? 'input mono' : 'input'}
              aria-label={`${name} ${COLUMNS[key].toLowerCase()}`}
              aria-invalid={key === 'when' && error !== undefined}
              placeholder={key === 'when' ? '(empty result)' : undefined}
              value={output[key] ?? ''}
              onChange={({ target }) =>
                onChange(outputs.with(index, { ...output, [key]: target.value }))
              }
            />
          ))}
          {!readOnly && (
            <div className="slot-buttons">
              <IconButton
                icon={ArrowUp}
                label={`Move ${name} up`}
                disabled={index === 0}
                onClick={() => onChange(moved(outputs, index, index - 1))}
              />
              <IconButton
                icon={Trash2}
                label={`Delete ${name}`}
                onClick={() => onChange(outputs.toSpliced(index, 1))}
              />
            </div>
          )}
        </div>
        {error && <p className="field-error">{capitalised(error)}</p>}
      </div>
    );
  }

  return (
    <section className="slots template-outputs">
      <header>
        <h3>{noun}s</h3>
        <p className="field-hint">{hint}</p>
      </header>
      {outputs.length > 0 && (
        <div className="slot slot-headings" aria-hidden>
          {keys.map((key) => (
            <span key={key}>{COLUMNS[key]}</span>
          ))}
          {!readOnly && <div className="slot-buttons" />}
        </div>
      )}
      {outputs.map(row)}
      {!readOnly && (
        <Button size="small" icon={Plus} onClick={() => onChange([...outputs, blank])}>
          Add {noun}
        </Button>
      )}
    </section>
  );
}
