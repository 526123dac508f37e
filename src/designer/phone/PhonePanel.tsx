import { X } from 'lucide-react';
import { useEffect, useState, type ReactElement } from 'react';
import type { FlowDefinition } from '../../flows/definition.js';
import type { Overlay } from '../flows/overlay.js';
import { Observable, useObservable } from '../hooks/observable.js';
import { useCanEdit } from '../shell/login-state.js';
import { Badge, IconButton } from '../ui/index.js';
import { BrowserCall, type CallState } from './browser-call.js';
import { DialForm, dialOf, FIRST_CHOICES } from './DialForm.js';
import { Handset } from './Handset.js';
import './phone.css';
import { SaveTest } from './SaveTest.js';
import { overlayOf, situationOf } from './situation.js';
import { OUTCOMES, Timeline } from './Timeline.js';

export interface PhonePanelProps {
  flowName: string;
  /** As it is on the canvas, saved or not. */
  definition: FlowDefinition;
  /** Draws the call on the canvas; `undefined` clears it. It is the same function at each render. */
  onOverlay: (overlay: Overlay | undefined) => void;
  onClose: () => void;
}

const NO_CALL = new Observable<CallState>({ moments: [], over: true });

/** A call ends with the panel, with the page, or when the next one starts. */
function useDiscarding(call: BrowserCall | undefined): void {
  useEffect(() => {
    const discard = (): void => call?.discard();
    addEventListener('pagehide', discard);
    return () => {
      removeEventListener('pagehide', discard);
      discard();
    };
  }, [call]);
}

/** Fills a column of 320 pixels beside the canvas. */
export function PhonePanel({
  flowName,
  definition,
  onOverlay,
  onClose,
}: PhonePanelProps): ReactElement {
  const canCall = useCanEdit();
  const [choices, setChoices] = useState(FIRST_CHOICES);
  const [call, setCall] = useState<BrowserCall>();
  const { moments, over, problem } = useObservable(call?.state ?? NO_CALL);
  const situation = situationOf(moments);
  const { outcome } = situation;

  useDiscarding(call);
  useEffect(() => {
    const overlay = call && overlayOf(moments, flowName);
    onOverlay(overlay && over ? { ...overlay, current: undefined } : overlay);
  }, [call, moments, over, flowName, onOverlay]);
  useEffect(() => () => onOverlay(undefined), [onOverlay]);

  function startCall(): void {
    setCall(new BrowserCall(dialOf(choices, { name: flowName, definition })));
  }

  return (
    <section className="phone" aria-label="Phone">
      <header className="phone-header">
        <h3>Phone</h3>
        {outcome && (
          <Badge tone={outcome === 'failed' ? 'danger' : 'neutral'}>{OUTCOMES[outcome]}</Badge>
        )}
        <span className="grow" />
        <IconButton icon={X} label="Close the phone" size="small" onClick={onClose} />
      </header>
      {canCall && over && <DialForm choices={choices} onChange={setChoices} onCall={startCall} />}
      {call && !over && <Handset situation={situation} act={(action) => call.act(action)} />}
      {problem && (
        <p className="phone-problem notice tone-danger" role="alert">
          {problem}
        </p>
      )}
      {call ? <Timeline moments={moments} /> : <Introduction canCall={canCall} />}
      {call && over && !problem && <SaveTest call={call} />}
    </section>
  );
}

function Introduction({ canCall }: { canCall: boolean }): ReactElement {
  return (
    <div className="phone-section phone-introduction">
      {!canCall && <p>Only an administrator can make calls.</p>}
      <p>Hear the flow as it is on the canvas, saved or not, and watch the call go through it.</p>
      <p>
        <strong>Its SQL and web requests are real.</strong> It rings no phone, sends no mail, and
        leaves no recording or statistic.
      </p>
    </div>
  );
}
