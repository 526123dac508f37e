import { Handle, Position, type NodeProps } from '@xyflow/react';
import { CircleAlert, PhoneOff, TriangleAlert } from 'lucide-react';
import {
  createContext,
  memo,
  useContext,
  useRef,
  type CSSProperties,
  type MouseEvent,
  type ReactNode,
} from 'react';
import type { FlowProblem } from '../../../admin/flows/schemas.js';
import type { Outlet } from '../model/edits.js';
import { bottomPorts } from '../model/geometry.js';
import type { ModuleMark } from '../model/marks.js';
import type { Port } from '../model/ports.js';
import { colorOf, TypeIcon } from '../TypeIcon.js';
import { INLET, type ModuleData, type ModuleNodeType } from './elements.js';

/** What a click on a connected output does; nothing on a read-only canvas. */
export const DisconnectContext = createContext<((outlet: Outlet) => void) | undefined>(undefined);

const CLICK_SLOP = 4;

function Output({ module, port }: { module: string; port: Port }): ReactNode {
  const disconnect = useContext(DisconnectContext);
  const pressedAt = useRef({ x: 0, y: 0 });
  const onClick = (event: MouseEvent): void => {
    const { x, y } = pressedAt.current;
    // A drag that comes back to where it began also ends in a click.
    const isClick = Math.hypot(event.clientX - x, event.clientY - y) <= CLICK_SLOP;
    if (isClick && port.to) disconnect?.({ module, port: port.id });
  };
  const hint = port.to ? 'Click to disconnect.' : 'Drag to a module.';
  const title = port.to ? `${port.label}: to ${port.to}.` : `${port.label}.`;

  return (
    <Handle
      id={port.id}
      type="source"
      position={port.kind === 'onError' ? Position.Right : Position.Bottom}
      isConnectable={disconnect !== undefined}
      title={disconnect ? `${title} ${hint}` : title}
      data-output={port.label}
      data-kind={port.kind}
      data-connected={port.to ? true : undefined}
      onPointerDown={(event) => (pressedAt.current = { x: event.clientX, y: event.clientY })}
      onClick={onClick}
    />
  );
}

function titleOf({ label, when }: Port): string {
  return when && when !== label ? `${label}: ${when}` : label;
}

function ProblemBadge({ problems }: { problems: FlowProblem[] }): ReactNode {
  if (problems.length === 0) return null;
  const isError = problems.some(({ severity }) => severity === 'error');
  return (
    <span
      className="flow-node-problem"
      role="img"
      aria-label={isError ? 'Error' : 'Warning'}
      title={problems.map(({ message }) => message).join('\n')}
    >
      {isError ? <CircleAlert className="is-error" /> : <TriangleAlert className="is-warning" />}
    </span>
  );
}

function CallBadges({ mark }: { mark: ModuleMark }): ReactNode {
  const { visits = 0, result, failed, hangUps } = mark;
  const outcome = failed ? 'failed' : result || '✓';
  return (
    <span className="flow-node-badges">
      {visits > 0 && (
        <span className="flow-node-result" data-failed={failed} title={`Result: ${result}`}>
          {visits > 1 ? `${visits}× · ${outcome}` : outcome}
        </span>
      )}
      {Boolean(hangUps) && (
        <span className="flow-node-hang-ups" title={`${hangUps} hung up here`}>
          <PhoneOff aria-hidden /> {hangUps?.toLocaleString()}
        </span>
      )}
    </span>
  );
}

/** Its description, or else the first value that it was given. */
function summaryOf({ module, type }: ModuleData): string {
  const first = type?.properties[0];
  const value = first && module.properties?.[first.name];
  const summary = (module.description || value || '').trim().slice(0, 80);
  return [type?.label ?? module.type, summary].filter(Boolean).join(' · ');
}

const Body = memo(function Body({ id, data }: { id: string; data: ModuleData }): ReactNode {
  const { type, ports, isStart, problems, mark } = data;
  const row = bottomPorts(ports);
  const onError = ports.at(-1);
  const canConnect = useContext(DisconnectContext) !== undefined;

  return (
    <div
      className="flow-node"
      style={{ '--type-color': colorOf(type) } as CSSProperties}
      data-error={problems.some(({ severity }) => severity === 'error') || undefined}
      data-current={mark?.current}
      data-visited={mark?.visits ? true : undefined}
    >
      <Handle
        id={INLET}
        type="target"
        position={Position.Top}
        isConnectable={canConnect}
        isConnectableStart={false}
      />
      {isStart && <span className="flow-node-start">Start</span>}
      {mark && <CallBadges mark={mark} />}
      <div className="flow-node-head">
        <TypeIcon type={type} />
        <div className="flow-node-text" title={`${id}\n${summaryOf(data)}`}>
          <strong>{id}</strong>
          <span>{summaryOf(data)}</span>
        </div>
        <ProblemBadge problems={problems} />
      </div>
      <div className="flow-node-outputs">
        {row.length === 0 && <div className="flow-node-output">Ends the call</div>}
        {row.map((port) => (
          <div key={port.id} className="flow-node-output">
            <span title={titleOf(port)}>{port.label}</span>
            <Output module={id} port={port} />
          </div>
        ))}
      </div>
      {onError && <Output module={id} port={onError} />}
    </div>
  );
});

/** Apart from its body, which need not be drawn again while the node is dragged. */
export function ModuleNode({ id, data }: NodeProps<ModuleNodeType>): ReactNode {
  return <Body id={id} data={data} />;
}
