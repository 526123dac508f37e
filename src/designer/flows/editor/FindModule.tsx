import { useState, type KeyboardEvent, type ReactElement } from 'react';
import { SearchBox } from '../../ui/index.js';
import { moduleOf, type Flow } from '../model/flow.js';
import { findModules } from '../model/search.js';
import type { Types } from '../model/types.js';
import { TypeIcon } from '../TypeIcon.js';

export const FIND_ID = 'find-module';

const MOST_LISTED = 10;

interface FindModuleProps {
  flow: Flow;
  types: Types;
  onFound: (module: string) => void;
}

export function FindModule({ flow, types, onFound }: FindModuleProps): ReactElement {
  const [query, setQuery] = useState('');
  const [index, setIndex] = useState(0);
  const found = findModules(flow, query);
  const listed = found.slice(0, MOST_LISTED);
  const isOpen = query.trim() !== '';

  function finish(module?: string): void {
    document.getElementById(FIND_ID)?.blur();
    if (module !== undefined) onFound(module);
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.nativeEvent.isComposing) return;
    if (event.key === 'ArrowDown') setIndex(Math.min(index + 1, listed.length - 1));
    else if (event.key === 'ArrowUp') setIndex(Math.max(index - 1, 0));
    else if (event.key === 'Enter') finish(listed[index]);
    else if (event.key === 'Escape') finish();
    else return;
    event.preventDefault();
  }

  return (
    <div className="flow-find">
      <SearchBox
        id={FIND_ID}
        label="Find a module"
        role="combobox"
        autoComplete="off"
        aria-expanded={isOpen}
        aria-controls={`${FIND_ID}-list`}
        aria-activedescendant={isOpen ? `${FIND_ID}-${index}` : undefined}
        value={query}
        onChange={(text) => {
          setQuery(text);
          setIndex(0);
        }}
        onKeyDown={onKeyDown}
        onBlur={() => setQuery('')}
      />
      {isOpen && (
        // A press must not take the focus, which would close the list before the click.
        <div
          id={`${FIND_ID}-list`}
          className="menu"
          role="listbox"
          onMouseDown={(event) => event.preventDefault()}
        >
          {listed.map((name, place) => (
            <div
              key={name}
              id={`${FIND_ID}-${place}`}
              className="menu-item"
              role="option"
              aria-selected={place === index}
              data-highlighted={place === index || undefined}
              onMouseMove={() => setIndex(place)}
              onClick={() => finish(name)}
            >
              <TypeIcon type={types.find(moduleOf(flow, name)?.type ?? '')} />
              <span>{name}</span>
            </div>
          ))}
          {found.length === 0 && <p>No module matches.</p>}
          {found.length > listed.length && <p>and {found.length - listed.length} more</p>}
        </div>
      )}
    </div>
  );
}
