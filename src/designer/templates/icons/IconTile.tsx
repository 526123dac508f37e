import type { ReactElement } from 'react';
import { DEFAULT_ICONS } from '../../../admin/templates/icons/defaults.js';
import { TypeIcon } from '../../flows/TypeIcon.js';

const BLANK_TYPE = { name: '', label: '', folder: '', help: '', builtIn: false };

interface IconTileProps {
  icon: string;
  color?: string;
  isDefault?: boolean;
}

/** An icon as the palette and the canvas will show it. */
export function IconTile({ icon, color, isDefault }: IconTileProps): ReactElement {
  const type = { ...BLANK_TYPE, properties: [], outputs: [], subs: [], icon, color };
  const svg = isDefault && DEFAULT_ICONS.get(icon);
  // All the defaults are shown together, and a request for each would hold up the editor.
  const source = svg ? `data:image/svg+xml,${encodeURIComponent(svg)}` : undefined;
  return <TypeIcon type={type} source={source} />;
}
