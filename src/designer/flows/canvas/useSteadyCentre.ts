import { useReactFlow, useViewportStore } from '@xyflow/react';
import { useEffect, useRef } from 'react';

/** Keeps the middle of the view in the middle when the window or a side panel changes its width. */
export function useSteadyCentre(): void {
  const width = useViewportStore((view) => view.width);
  const lastWidth = useRef(0);
  const { getViewport, setViewport } = useReactFlow();

  useEffect(() => {
    const growth = lastWidth.current && width - lastWidth.current;
    lastWidth.current = width;
    if (growth === 0) return;
    const viewport = getViewport();
    void setViewport({ ...viewport, x: viewport.x + growth / 2 });
  }, [width, getViewport, setViewport]);
}
