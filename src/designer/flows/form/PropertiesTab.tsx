import { Trash2 } from 'lucide-react';
import type { ReactElement } from 'react';
import type { FlowProblem, PropertyInfo } from '../../../admin/flows/schemas.js';
import { IconButton } from '../../ui/index.js';
import { withKey, type Module } from '../model/flow.js';
import type { TypeInfo } from '../model/types.js';
import { PropertyField } from './PropertyField.js';

/** What each tab of a module's form is given. */
export interface TabProps {
  module: Module;
  type: TypeInfo | undefined;
  problems: FlowProblem[];
  moduleNames: string[];
  readOnly: boolean;
  onChange: (module: Module) => void;
}

const NARROW_KINDS = ['number', 'yes-no', 'selection', 'module', 'text'];

export function PropertiesTab({ module, type, onChange, ...shared }: TabProps): ReactElement {
  const values = module.properties ?? {};
  const declared = type?.properties ?? [];
  const undeclared = Object.keys(values)
    .filter((name) => !declared.some((property) => property.name === name))
    .map((name): PropertyInfo => ({ name, label: name, kind: 'text', help: '' }));
  if (declared.length + undeclared.length === 0) {
    return <p className="muted">This module has no properties.</p>;
  }

  const field = (property: PropertyInfo): ReactElement => (
    <PropertyField
      {...shared}
      property={property}
      value={
        (Object.hasOwn(values, property.name) ? values[property.name] : property.default) ?? ''
      }
      // An empty value is kept, as it overrides the default.
      onChange={(value) =>
        onChange({ ...module, properties: { ...values, [property.name]: value } })
      }
    />
  );
  const isNarrow = ({ kind, name }: PropertyInfo): boolean =>
    NARROW_KINDS.includes(kind) && !/url|wsdl|subject|file/.test(name);

  return (
    <div className="module-properties">
      {declared.map((property) => (
        <div key={property.name} className={isNarrow(property) ? undefined : 'is-wide'}>
          {field(property)}
        </div>
      ))}
      {undeclared.map((property) => (
        <div key={property.name} className="is-wide module-stray">
          {field(property)}
          <IconButton
            icon={Trash2}
            label={`Remove ${property.name}`}
            disabled={shared.readOnly}
            onClick={() =>
              onChange({ ...module, properties: withKey(values, property.name, undefined) })
            }
          />
        </div>
      ))}
    </div>
  );
}
