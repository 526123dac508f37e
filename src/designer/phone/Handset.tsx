import { FastForward, PhoneOff } from 'lucide-react';
import type { ReactElement } from 'react';
import type { PhoneAction } from '../../admin/phone/protocol.js';
import { Button } from '../ui/index.js';
import { Keypad } from './Keypad.js';
import type { Situation } from './situation.js';

type Act = (action: PhoneAction) => void;

function Target({
  number,
  answered,
  act,
}: {
  number: string;
  answered: boolean;
  act: Act;
}): ReactElement {
  const choice = (label: string, action: PhoneAction): ReactElement => (
    <Button size="small" onClick={() => act(action)}>
      {label}
    </Button>
  );
  return (
    <div className="phone-target tone-accent" role="group" aria-label="Transfer">
      <p>
        <strong>{number}</strong>{' '}
        {answered ? 'is on the line. You press their keys.' : 'is ringing.'}
      </p>
      <div className="row">
        {answered && choice('Target hangs up', { type: 'hang-up', who: 'target' })}
        {!answered && choice('Answer', { type: 'pick-up' })}
        {!answered && choice('Busy', { type: 'busy' })}
        {!answered && choice('Ring out', { type: 'ring-out' })}
      </div>
    </div>
  );
}

/** The controls of a call that is going. */
export function Handset({ situation, act }: { situation: Situation; act: Act }): ReactElement {
  return (
    <>
      <p className="phone-status" role="status" title={situation.activity}>
        <span className="phone-pulse" />
        <span>{situation.activity}</span>
      </p>
      <div className="phone-section">
        <Keypad onKey={(keys) => act({ type: 'press', keys })} />
        <div className="phone-pair">
          <Button icon={FastForward} onClick={() => act({ type: 'skip' })}>
            Skip wait
          </Button>
          <Button
            variant="danger"
            icon={PhoneOff}
            onClick={() => act({ type: 'hang-up', who: 'caller' })}
          >
            Hang up
          </Button>
        </div>
        {situation.target && <Target {...situation.target} act={act} />}
      </div>
    </>
  );
}
