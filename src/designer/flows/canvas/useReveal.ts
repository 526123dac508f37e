import { useReactFlow, useReactFlowStoreApi } from '@xyflow/react';
import { useCallback } from 'react';

const READABLE_ZOOM = 0.8;

/** Brings a module into view, and leaves the view alone if it can be read there already. */
export function useReveal(): (name: string) => void {
  const { getNode, setCenter } = useReactFlow();
  const { viewportStore } = useReactFlowStoreApi();

  return useCallback(
    (name) => {
      const node = getNode(name);
      if (!node) return;
      const { position, width = 0, height = 0 } = node;
      const view = viewportStore.getState();
      const [panX, panY, zoom] = view.transform;
      const [left, top] = [position.x * zoom + panX, position.y * zoom + panY];
      const fitsAcross = left >= 0 && left + width * zoom <= view.width;
      const fitsDown = top >= 0 && top + height * zoom <= view.height;
      if (fitsAcross && fitsDown && zoom >= READABLE_ZOOM / 2) return;
      void setCenter(position.x + width / 2, position.y + height / 2, {
        zoom: Math.max(zoom, READABLE_ZOOM),
      });
    },
    [getNode, setCenter, viewportStore],
  );
}
