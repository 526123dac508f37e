import { ICON_SHAPES } from './shapes.js';

// White, because an icon is shown on a tile in its template's colour.
const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="24" height="24" viewBox="0 0 24 24" fill="none" ' +
  'stroke="#fff" stroke-width="2" stroke-linecap="round" stroke-linejoin="round">';

/** The icons that every ivrd has, by name. */
export const DEFAULT_ICONS = new Map(
  Object.entries(ICON_SHAPES).map(([name, shapes]) => [
    `ivrd-${name}.svg`,
    Buffer.from(`${SVG}${shapes.join('')}</svg>`),
  ]),
);
