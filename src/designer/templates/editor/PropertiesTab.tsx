import { ArrowDown, ArrowUp, CircleAlert, Plus, SlidersHorizontal, Trash2 } from 'lucide-react';
import { useState, type ReactElement } from 'react';
import { KIND_LABELS } from '../../flows/model/kinds.js';
import { Button, EmptyState, IconButton } from '../../ui/index.js';
import { PropertyForm, type Property } from './PropertyForm.js';
import { isError, moved, type TabProps } from './tab.js';

function unusedName(properties: Property[]): string {
  let number = properties.length + 1;
  while (properties.some(({ name }) => name === `property${number}`)) number++;
  return `property${number}`;
}

export function PropertiesTab({
  definition,
  problems,
  readOnly,
  onChange,
}: TabProps): ReactElement {
  const { properties = [] } = definition;
  const [wanted, select] = useState(0);
  const index = Math.min(wanted, properties.length - 1);
  const selected = properties[index];
  const problemsOf = ({ name }: Property): TabProps['problems'] =>
    problems.filter(({ property }) => property === name.trim().normalize());

  function add(): void {
    onChange({ properties: [...properties, { name: unusedName(properties), type: 'text' }] });
    select(properties.length);
  }

  function moveTo(to: number): void {
    onChange({ properties: moved(properties, index, to) });
    select(to);
  }

  const addButton = !readOnly && (
    <Button icon={Plus} onClick={add}>
      Add Property
    </Button>
  );
  if (!selected) {
    return (
      <EmptyState icon={SlidersHorizontal} title="No properties" action={addButton}>
        A property is a field that each module of this type fills in, such as a prompt or a number.
      </EmptyState>
    );
  }

  return (
    <div className="template-properties">
      <div className="property-column">
        <ul className="property-list" aria-label="Properties">
          {properties.map((property, at) => (
            <li key={at}>
              <button type="button" aria-current={at === index} onClick={() => select(at)}>
                <span>{property.label || property.name || 'Unnamed'}</span>
                {problemsOf(property).some(isError) && (
                  <CircleAlert role="img" aria-label="has errors" />
                )}
                <small>{KIND_LABELS[property.type ?? 'text']}</small>
              </button>
            </li>
          ))}
        </ul>
        {!readOnly && (
          <div className="row">
            {addButton}
            <span className="grow" />
            <IconButton
              icon={ArrowUp}
              label="Move up"
              disabled={index === 0}
              onClick={() => moveTo(index - 1)}
            />
            <IconButton
              icon={ArrowDown}
              label="Move down"
              disabled={index === properties.length - 1}
              onClick={() => moveTo(index + 1)}
            />
            <IconButton
              icon={Trash2}
              label="Delete Property"
              onClick={() => onChange({ properties: properties.toSpliced(index, 1) })}
            />
          </div>
        )}
      </div>
      <PropertyForm
        property={selected}
        problems={problemsOf(selected)}
        readOnly={readOnly}
        onChange={(changes) =>
          onChange({ properties: properties.with(index, { ...selected, ...changes }) })
        }
      />
    </div>
  );
}
