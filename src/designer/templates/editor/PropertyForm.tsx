import type { ReactElement } from 'react';
import type { TemplateProblem } from '../../../admin/templates/schemas.js';
import type { PropertyKind, TemplateDefinition } from '../../../flows/definition.js';
import { useFlowList } from '../../flows/api.js';
import { TEMPLATE_KINDS } from '../../flows/model/kinds.js';
import { SelectField, TextArea, TextField } from '../../ui/index.js';
import { ProblemList } from '../ProblemList.js';

export type Property = NonNullable<TemplateDefinition['properties']>[number];

const KINDS = Object.entries(TEMPLATE_KINDS).map(([value, label]) => ({ value, label }));

interface PropertyFormProps {
  property: Property;
  problems: TemplateProblem[];
  readOnly: boolean;
  onChange: (changes: Partial<Property>) => void;
}

export function PropertyForm(props: PropertyFormProps): ReactElement {
  const { property, problems, readOnly, onChange } = props;
  const { name, type = 'text', rule = '' } = property;
  const { data: flows = [] } = useFlowList();

  const bound = (
    key: 'label' | 'default' | 'rule' | 'comment',
  ): { value: string; onChange: (text: string) => void } => ({
    value: property[key] ?? '',
    onChange: (text) => onChange({ [key]: text || undefined }),
  });
  const suggestions: Partial<Record<PropertyKind, string[]>> = {
    'yes-no': ['yes', 'no'],
    selection: [...new Set(rule.split(';').map((choice) => choice.trim()))].filter(Boolean),
    flow: flows.map((flow) => flow.name),
  };
  const defaultField = {
    label: 'Default',
    hint: 'The value of a module that sets none.',
    ...bound('default'),
  };
  // A one-line control would drop the line breaks of a value that has some.
  const isLong = type === 'text-area' || defaultField.value.includes('\n');

  return (
    <fieldset className="stack" disabled={readOnly}>
      <div className="field-pair">
        <TextField
          label="Name"
          mono
          hint="Scripts and saved modules know it by this name."
          value={name}
          onChange={(typed) => onChange({ name: typed })}
        />
        <TextField
          label="Label"
          hint="Shown in the module’s form."
          placeholder={name}
          {...bound('label')}
        />
      </div>
      <div className="field-pair">
        <SelectField
          label="Type"
          options={KINDS}
          value={type}
          onChange={(kind) => onChange({ type: kind as PropertyKind })}
        />
        <TextField
          label="Rule"
          mono
          hint={
            type === 'selection'
              ? 'The choices, as a;b;c'
              : 'A Java regular expression for the whole value.'
          }
          {...bound('rule')}
        />
      </div>
      {isLong ? (
        <TextArea mono {...defaultField} />
      ) : (
        <TextField suggestions={suggestions[type]} {...defaultField} />
      )}
      <TextArea label="Comment" hint="Shown below the field." rows={2} {...bound('comment')} />
      <ProblemList problems={problems.map((problem) => ({ ...problem, place: '' }))} />
    </fieldset>
  );
}
