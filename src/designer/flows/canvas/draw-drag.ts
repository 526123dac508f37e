import type { Point } from '../model/flow.js';
import { colorOf } from '../TypeIcon.js';
import type { ConnectionData, ModuleNodeType } from './elements.js';
import { arrowAt, routeOf } from './route.js';

export interface Line {
  from: Point;
  to: Point;
  data: ConnectionData;
}

// As the style sheets have them for a selected module and its connections.
const COLOR = '#1a2030';
const ERROR_COLOR = '#d9787c';
const WIDTH = 1.5;
const DASHES = [5, 4];
const RING = 14;

function drawLine(pen: CanvasRenderingContext2D, { from, to, data }: Line): void {
  const { kind } = data.port;
  pen.strokeStyle = kind === 'onError' ? ERROR_COLOR : COLOR;
  pen.fillStyle = pen.strokeStyle;
  pen.setLineDash(kind === 'onError' || kind === 'sub' ? DASHES : []);
  pen.stroke(new Path2D(routeOf(from, to, data).path));
  pen.fill(new Path2D(arrowAt(to)));
}

function drawBlock(pen: CanvasRenderingContext2D, node: ModuleNodeType): void {
  const { position, width = 0, height = 0, data } = node;
  pen.fillStyle = COLOR;
  pen.fillRect(position.x - RING, position.y - RING, width + 2 * RING, height + 2 * RING);
  pen.fillStyle = colorOf(data.type);
  pen.fillRect(position.x, position.y, width, height);
}

/** In place of whatever the bitmap showed. `blocks` are modules as they look from afar. */
export function drawDrag(
  bitmap: HTMLCanvasElement,
  { lines, blocks }: { lines: Line[]; blocks: ModuleNodeType[] },
  [panX, panY, zoom]: readonly [number, number, number],
): void {
  const pen = bitmap.getContext('2d');
  if (!pen) return;
  pen.reset();
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.transform(zoom, 0, 0, zoom, panX, panY);
  // From afar it must still be seen.
  pen.lineWidth = Math.max(WIDTH, 0.5 / zoom);
  for (const line of lines) drawLine(pen, line);
  for (const block of blocks) drawBlock(pen, block);
}
