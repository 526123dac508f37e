import { BaseEdge, EdgeLabelRenderer, type EdgeProps } from '@xyflow/react';
import { memo, type ReactNode } from 'react';
import type { ConnectionType } from './elements.js';
import { arrowAt, routeOf } from './route.js';

function ConnectionEdge(props: EdgeProps<ConnectionType>): ReactNode {
  const { source, target, sourceX, sourceY, targetX, targetY, data } = props;
  if (!data) return null;
  const { port, taken, count, weight } = data;
  const { path, middle } = routeOf({ x: sourceX, y: sourceY }, { x: targetX, y: targetY }, data);
  const isUsed = taken || Boolean(count);

  return (
    <g className="flow-connection" data-kind={port.kind} data-used={isUsed || undefined}>
      <BaseEdge path={path} style={weight ? { strokeWidth: 1.5 + 3.5 * weight } : undefined} />
      <path className="flow-arrow" d={arrowAt({ x: targetX, y: targetY })} />
      {count !== undefined && (
        <EdgeLabelRenderer>
          <span
            className="flow-count"
            title={`${count} from ${source} to ${target}`}
            style={{ transform: `translate(-50%, -50%) translate(${middle.x}px, ${middle.y}px)` }}
          >
            {count.toLocaleString()}
          </span>
        </EdgeLabelRenderer>
      )}
    </g>
  );
}

export const Connection = memo(ConnectionEdge);
