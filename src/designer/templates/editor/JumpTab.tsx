import type { ReactElement } from 'react';
import type { Matching } from '../../../flows/definition.js';
import { MATCHING_METHODS } from '../../flows/model/kinds.js';
import { Checkbox, SelectField } from '../../ui/index.js';
import { OutputList } from './OutputList.js';
import type { TabProps } from './tab.js';

export function JumpTab({ definition, problems, readOnly, onChange }: TabProps): ReactElement {
  const { matching = 'exact', jumps = [], subs = [] } = definition;
  const flag = (
    key: 'modifyMatching' | 'modifyConditions' | 'modifySubs',
  ): { checked: boolean; onChange: (checked: boolean) => void } => ({
    checked: definition[key] !== false,
    onChange: (checked) => onChange({ [key]: checked }),
  });

  return (
    <fieldset className="stack" disabled={readOnly}>
      <div className="template-matching">
        <SelectField
          label="Matching method"
          options={MATCHING_METHODS}
          value={matching}
          onChange={(method) => onChange({ matching: method as Matching })}
        />
        <div className="field" role="group" aria-label="Each module may modify">
          <label>Each module may modify</label>
          <div className="row">
            <Checkbox label="The matching method" {...flag('modifyMatching')} />
            <Checkbox label="The conditions" {...flag('modifyConditions')} />
            <Checkbox label="The sub-modules" {...flag('modifySubs')} />
          </div>
        </div>
      </div>
      <OutputList
        noun="Jump"
        hint="The outputs of a new module. The first whose condition matches the result is taken."
        outputs={jumps}
        blank={{ when: '' }}
        errorAt={(index) => problems.find(({ jump }) => jump === index)?.message}
        readOnly={readOnly}
        onChange={(changed) => onChange({ jumps: changed })}
      />
      <OutputList
        noun="Sub-module"
        hint="Modules that the script runs with $runner.execSub(n), counted from 1."
        outputs={subs}
        blank={{}}
        readOnly={readOnly}
        onChange={(changed) => onChange({ subs: changed })}
      />
    </fieldset>
  );
}
