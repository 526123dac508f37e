import { ArrowUp, Plus, Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { Button, IconButton } from '../../ui/index.js';
import { withKey } from '../model/flow.js';
import { targetOptions } from './targets.js';

interface Slot {
  when?: string;
  label?: string;
  to?: string;
}

interface SlotListProps<Item extends Slot> {
  noun: 'Jump' | 'Sub-module';
  slots: Item[];
  blank: Item;
  /** The template fixes all but where each leads. */
  isFixed: boolean;
  moduleNames: string[];
  onChange: (slots: Item[]) => void;
}

/** A module's jumps or sub-modules, whose order counts. */
export function SlotList<Item extends Slot>(props: SlotListProps<Item>): ReactElement {
  const { noun, slots, blank, isFixed, moduleNames, onChange } = props;
  const hasConditions = noun === 'Jump';

  function row(slot: Item, index: number): ReactElement {
    const name = `${noun} ${index + 1}`;
    const replace = (changed: Item): void => onChange(slots.with(index, changed));
    const moveUp = (): void => onChange(slots.toSpliced(index, 1).toSpliced(index - 1, 0, slot));
    return (
      <div key={index} className="slot">
        {hasConditions && (
          <input
            className="input mono"
            aria-label={`${name} condition`}
            placeholder="(empty result)"
            readOnly={isFixed}
            value={slot.when}
            onChange={({ target }) => replace({ ...slot, when: target.value })}
          />
        )}
        <input
          className="input"
          aria-label={`${name} label`}
          readOnly={isFixed}
          value={slot.label ?? ''}
          onChange={({ target }) => replace(withKey(slot, 'label', target.value))}
        />
        <select
          className="input"
          aria-label={`${name} target`}
          value={slot.to ?? ''}
          onChange={({ target }) => replace(withKey(slot, 'to', target.value))}
        >
          {targetOptions(moduleNames, slot.to, 'Not connected').map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
        </select>
        {!isFixed && (
          <div className="slot-buttons">
            <IconButton
              icon={ArrowUp}
              label={`Move ${name} up`}
              disabled={index === 0}
              onClick={moveUp}
            />
            <IconButton
              icon={Trash2}
              label={`Delete ${name}`}
              onClick={() => onChange(slots.toSpliced(index, 1))}
            />
          </div>
        )}
      </div>
    );
  }

  return (
    <div className="slots">
      {slots.length > 0 && (
        <div className="slot slot-headings" aria-hidden>
          {hasConditions && <span>Condition</span>}
          <span>Label</span>
          <span>Goes to</span>
          {!isFixed && <div className="slot-buttons" />}
        </div>
      )}
      {slots.map(row)}
      {!isFixed && (
        <Button size="small" icon={Plus} onClick={() => onChange([...slots, blank])}>
          Add {noun}
        </Button>
      )}
    </div>
  );
}
