import { useViewportStore } from '@xyflow/react';
import { useLayoutEffect, useMemo, useRef, type ReactNode } from 'react';
import { useObservable, type Observable } from '../../hooks/observable.js';
import type { Point } from '../model/flow.js';
import { drawDrag, type Line } from './draw-drag.js';
import { anchorOf, type ConnectionType, type ModuleNodeType } from './elements.js';

interface DragLayerProps {
  nodes: ModuleNodeType[];
  /** Those that have an end on a dragged module. */
  edges: ConnectionType[];
  places: Observable<Map<string, Point>>;
  /** From afar a module is a plain block, so it goes on the bitmap too. */
  isFar: boolean;
}

/**
 * Shows a drag. Whenever a node moves, the library goes through all the others, and whenever an SVG
 * line changes, so does the browser. So they hear only of the drop. Until then this shifts the
 * dragged modules, and draws their connections on a bitmap.
 */
export function DragLayer({ nodes, edges, places: observable, isFar }: DragLayerProps): ReactNode {
  const places = useObservable(observable);
  const { width, height, transform } = useViewportStore((view) => view);
  const bitmap = useRef<HTMLCanvasElement>(null);
  const byName = useMemo(() => new Map(nodes.map((node) => [node.id, node])), [nodes]);

  useLayoutEffect(() => {
    if (isFar) return;
    const canvas = bitmap.current?.closest('.flow-canvas');
    const bodies: HTMLElement[] = [];
    for (const wrapper of canvas?.getElementsByClassName('is-lifted') ?? []) {
      const name = wrapper.getAttribute('data-id') ?? '';
      const [from, to] = [byName.get(name)?.position, places.get(name)];
      const body = wrapper.firstElementChild;
      if (!from || !to || !(body instanceof HTMLElement)) continue;
      body.style.transform = `translate(${to.x - from.x}px, ${to.y - from.y}px)`;
      bodies.push(body);
    }
    return () => {
      for (const { style } of bodies) style.transform = '';
    };
  }, [byName, places, isFar]);

  useLayoutEffect(() => {
    const endOf = (name: string, handle: string | null | undefined): Point | undefined => {
      const node = byName.get(name);
      return node && anchorOf(node, handle, places.get(name) ?? node.position);
    };
    const lines = edges.flatMap(({ source, sourceHandle, target, targetHandle, data }): Line[] => {
      const [from, to] = [endOf(source, sourceHandle), endOf(target, targetHandle)];
      // A detour was planned for where the module came from.
      return from && to && data ? [{ from, to, data: { ...data, detour: undefined } }] : [];
    });
    const blocks = [...places].flatMap(([name, position]) => {
      const node = byName.get(name);
      return isFar && node ? [{ ...node, position }] : [];
    });
    if (bitmap.current) drawDrag(bitmap.current, { lines, blocks }, transform);
  }, [byName, edges, places, isFar, transform, width, height]);

  return (
    <canvas
      ref={bitmap}
      className="flow-drag-layer"
      width={width * devicePixelRatio}
      height={height * devicePixelRatio}
      aria-hidden
    />
  );
}
