import { Workflow } from 'lucide-react';
import type { ReactElement } from 'react';
import { useSearchParams } from 'react-router';
import type { Names } from '../../admin/contact-centre/schemas.js';
import type { FlowDefinition } from '../../flows/definition.js';
import { useApi } from '../api/queries.js';
import { FlowView } from '../flows/FlowView.js';
import { EmptyState, Loaded, Page } from '../ui/index.js';
import { TrafficBar } from './TrafficBar.js';
import { UnderCalls } from './UnderCalls.js';
import { useFlowTraffic, useTraffic } from './useFlowTraffic.js';

function TrafficOnCanvas({ flow }: { flow: string }): ReactElement {
  const overlay = useFlowTraffic(flow, true);
  return (
    <Loaded query={useTraffic(flow)}>
      {({ definition }) =>
        definition ? (
          <div className="call-canvas">
            <FlowView key={flow} definition={definition as FlowDefinition} overlay={overlay} />
          </div>
        ) : (
          <EmptyState icon={Workflow} title="This flow cannot be drawn">
            Its live version is broken. Open it under Flows to mend it.
          </EmptyState>
        )
      }
    </Loaded>
  );
}

function FlowTraffic({ flows }: { flows: string[] }): ReactElement {
  const [address, setAddress] = useSearchParams();
  const flow = flows.find((name) => name === address.get('flow')) ?? flows[0];
  if (flow === undefined) {
    return (
      <div className="card">
        <EmptyState icon={Workflow} title="No flow is live">
          Publish a flow, and its callers’ ways through it appear here.
        </EmptyState>
      </div>
    );
  }
  return (
    <>
      <TrafficBar flowName={flow}>
        <select
          className="input"
          aria-label="Flow"
          value={flow}
          onChange={({ target }) => setAddress({ flow: target.value }, { replace: true })}
        >
          {flows.map((name) => (
            <option key={name}>{name}</option>
          ))}
        </select>
      </TrafficBar>
      <div className="call-panels">
        <div className="card call-panel">
          <TrafficOnCanvas flow={flow} />
        </div>
      </div>
    </>
  );
}

export function TrafficPage(): ReactElement {
  return (
    <Page
      title={<UnderCalls>Traffic</UnderCalls>}
      description="How many callers took each connection, and where they hung up."
    >
      <Loaded query={useApi<Names>('/names')}>
        {({ flows }) => <FlowTraffic flows={flows} />}
      </Loaded>
    </Page>
  );
}
