import { useReactFlow, useViewportStore, type Rect, type Viewport } from '@xyflow/react';
import { useEffect, useRef } from 'react';

type Size = Pick<Rect, 'width' | 'height'>;

const PADDING = 32;

function shows({ x, y, zoom }: Viewport, size: Size, flow: Rect): boolean {
  const [left, top] = [flow.x * zoom + x, flow.y * zoom + y];
  const fitsAcross = left >= 0 && left + flow.width * zoom <= size.width;
  return fitsAcross && top >= 0 && top + flow.height * zoom <= size.height;
}

function fitted(flow: Rect, { width, height }: Size, mostZoom: number): Viewport {
  const fitting = [(width - 2 * PADDING) / flow.width, (height - 2 * PADDING) / flow.height];
  const zoom = Math.max(Math.min(mostZoom, ...fitting), mostZoom / 4);
  const x = width / 2 - (flow.x + flow.width / 2) * zoom;
  return { x, y: height / 2 - (flow.y + flow.height / 2) * zoom, zoom };
}

/**
 * When the window or a panel changes the canvas's size, the middle of the view stays in the middle,
 * and a flow that was all in view stays so. It gets its zoom back when the room returns.
 */
export function useSteadyView(): void {
  const width = useViewportStore((view) => view.width);
  const height = useViewportStore((view) => view.height);
  const lastSize = useRef<Size>(undefined);
  const shrunk = useRef<{ from: number; to: number }>(undefined);
  const { getNodes, getNodesBounds, getViewport, setViewport } = useReactFlow();

  useEffect(() => {
    const [before, size] = [lastSize.current, { width, height }];
    lastSize.current = size;
    if (!before?.width || (before.width === width && before.height === height)) return;
    const viewport = getViewport();
    const centred = { ...viewport, x: viewport.x + (width - before.width) / 2 };
    const flow = getNodesBounds(getNodes());
    const wanted = shrunk.current?.to === viewport.zoom ? shrunk.current.from : viewport.zoom;
    const wasWhole = flow.width > 0 && shows(viewport, before, flow);
    if (!wasWhole || (wanted === viewport.zoom && shows(centred, size, flow))) {
      return void setViewport(centred);
    }
    const whole = fitted(flow, size, wanted);
    shrunk.current = { from: wanted, to: whole.zoom };
    void setViewport(whole);
  }, [width, height, getNodes, getNodesBounds, getViewport, setViewport]);
}
