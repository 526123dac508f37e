import { useEffect, useRef, type ReactElement } from 'react';
import { foldName } from '../../../common/tenant.js';

export interface Choice {
  name: string;
  note?: string;
  disabled?: boolean;
}

interface ChoiceListProps {
  title: string;
  choices: Choice[];
  search: string;
  ticked: string[];
  onChange: (ticked: string[]) => void;
}

export function ChoiceList(props: ChoiceListProps): ReactElement {
  const { title, choices, search, ticked, onChange } = props;
  const found = choices.filter(({ name }) => foldName(name).includes(foldName(search)));
  const all = found.filter(({ disabled }) => !disabled).map(({ name }) => name);
  const list = useRef<HTMLDivElement>(null);

  // What comes ticked may be far down.
  useEffect(() => {
    list.current?.querySelector(':checked')?.scrollIntoView({ block: 'center' });
  }, []);

  function tick(names: string[], isOn: boolean): void {
    const others = ticked.filter((name) => !names.includes(name));
    onChange(isOn ? [...others, ...names] : others);
  }

  return (
    <section className="choice-list" aria-label={title}>
      <label className="checkbox">
        <input
          type="checkbox"
          aria-label={`All ${title.toLowerCase()}`}
          disabled={all.length === 0}
          checked={all.length > 0 && all.every((name) => ticked.includes(name))}
          onChange={({ target }) => tick(all, target.checked)}
        />
        {title}
      </label>
      <div ref={list}>
        {found.map(({ name, note, disabled }) => (
          <label key={name} className="checkbox" title={name}>
            <input
              type="checkbox"
              aria-label={name}
              disabled={disabled}
              checked={!disabled && ticked.includes(name)}
              onChange={({ target }) => tick([name], target.checked)}
            />
            <span>{name}</span>
            {note && <small>{note}</small>}
          </label>
        ))}
        {found.length === 0 && (
          <p className="field-hint">{search ? 'None matches.' : 'There are none.'}</p>
        )}
      </div>
    </section>
  );
}
