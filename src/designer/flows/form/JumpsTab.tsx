import type { ReactElement } from 'react';
import { SelectField } from '../../ui/index.js';
import { Help } from '../Help.js';
import { withKey } from '../model/flow.js';
import { MATCHING_METHODS } from '../model/kinds.js';
import { jumpsOf, matchingOf, subsOf } from '../model/ports.js';
import type { TabProps } from './PropertiesTab.js';
import { SlotList } from './SlotList.js';
import { targetOptions } from './targets.js';

export function JumpsTab({
  module,
  type,
  moduleNames,
  readOnly,
  onChange,
}: TabProps): ReactElement {
  const fixed = type?.fixed ?? {};
  const subs = subsOf(module, type);
  // Only a script can run a sub-module.
  const mayHaveSubs = !fixed.subs && (!type?.builtIn || type.name === 'Script');

  return (
    <fieldset className="stack" disabled={readOnly}>
      <p className="muted">
        The first jump that matches the result is taken.{' '}
        {fixed.conditions && 'The template fixes the conditions.'}
        {type?.result && (
          <>
            <br />
            <strong>Result:</strong> <Help text={type.result} />
          </>
        )}
      </p>
      <div className="field-pair">
        <SelectField
          label="Matching Method"
          hint={fixed.matching && 'The template fixes this.'}
          disabled={fixed.matching !== undefined}
          options={MATCHING_METHODS}
          value={matchingOf(module, type)}
          onChange={(method) =>
            onChange({ ...module, matching: method === 'regex' ? 'regex' : 'exact' })
          }
        />
      </div>
      <SlotList
        noun="Jump"
        slots={jumpsOf(module, type)}
        blank={{ when: '' }}
        isFixed={readOnly || fixed.conditions !== undefined}
        moduleNames={moduleNames}
        onChange={(jumps) => onChange({ ...module, jumps })}
      />
      <div className="field-pair">
        <SelectField
          label="Next"
          hint="Taken when no jump matches."
          options={targetOptions(moduleNames, module.next, 'Not connected')}
          value={module.next ?? ''}
          onChange={(next) => onChange(withKey(module, 'next', next))}
        />
        <SelectField
          label="On error"
          hint="Taken when the module fails."
          options={targetOptions(moduleNames, module.onError, 'The call fails')}
          value={module.onError ?? ''}
          onChange={(onError) => onChange(withKey(module, 'onError', onError))}
        />
      </div>
      {(mayHaveSubs || subs.length > 0) && (
        <>
          <p className="muted">
            <Help text="Sub-modules are what `$runner.execSub(n)` runs, from 1." />
          </p>
          <SlotList
            noun="Sub-module"
            slots={subs}
            blank={{ label: `Sub ${subs.length + 1}` }}
            isFixed={readOnly || fixed.subs === true}
            moduleNames={moduleNames}
            onChange={(changed) => onChange({ ...module, subs: changed })}
          />
        </>
      )}
    </fieldset>
  );
}
