import { ICON_SHAPES } from './shapes.js';

// White, for a tile in the template's colour. The margin gives them the built-in modules' size.
const SVG =
  '<svg xmlns="http://www.w3.org/2000/svg" width="30" height="30" viewBox="-3 -3 30 30" fill="none" ' +
  'stroke="#fff" stroke-width="2" stroke-linecap="round" stroke-linejoin="round">';

/** The SVG text of the icons that every ivrd has, by name. The designer uses this file too. */
export const DEFAULT_ICONS = new Map(
  Object.entries(ICON_SHAPES).map(([name, shapes]) => [
    `ivrd-${name}.svg`,
    `${SVG}${shapes.join('')}</svg>`,
  ]),
);
