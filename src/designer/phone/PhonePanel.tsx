import type { ReactNode } from 'react';
import type { FlowDefinition } from '../../flows/definition.js';
import type { Overlay } from '../flows/overlay.js';

export interface PhonePanelProps {
  flowName: string;
  /** As it is on the canvas, saved or not. */
  definition: FlowDefinition;
  /** Draws the call on the canvas; `undefined` clears it. It is the same function at each render. */
  onOverlay: (overlay: Overlay | undefined) => void;
  onClose: () => void;
}

/** Fills a column of 320 pixels beside the canvas. */
export function PhonePanel(props: PhonePanelProps): ReactNode {
  void props;
  return null;
}
