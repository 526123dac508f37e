import type { ReactElement } from 'react';
import { TypeIcon } from '../../flows/TypeIcon.js';

const BLANK_TYPE = { name: '', label: '', folder: '', help: '', builtIn: false };

/** An icon as the palette and the canvas will show it. */
export function IconTile(look: { icon: string; color?: string }): ReactElement {
  return <TypeIcon type={{ ...BLANK_TYPE, properties: [], outputs: [], subs: [], ...look }} />;
}
