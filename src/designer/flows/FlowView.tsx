import { ReactFlowProvider } from '@xyflow/react';
import { useMemo, type ReactElement } from 'react';
import type { FlowDefinition } from '../../flows/definition.js';
import { Loaded } from '../ui/index.js';
import { useTypes } from './api.js';
import { Canvas } from './canvas/Canvas.js';
import { placeUnplaced } from './model/layout.js';
import type { Types } from './model/types.js';
import type { Overlay } from './overlay.js';

interface FlowViewProps {
  definition: FlowDefinition;
  overlay?: Overlay;
}

function PlacedFlow({
  definition,
  overlay,
  types,
}: FlowViewProps & { types: Types }): ReactElement {
  const flow = useMemo(() => placeUnplaced(definition, types), [definition, types]);
  return (
    <ReactFlowProvider>
      <Canvas flow={flow} types={types} overlay={overlay} />
    </ReactFlowProvider>
  );
}

/** A read-only canvas that fills its parent, which needs a height. A new `key` fits it anew. */
export function FlowView(props: FlowViewProps): ReactElement {
  return <Loaded query={useTypes()}>{(types) => <PlacedFlow {...props} types={types} />}</Loaded>;
}
