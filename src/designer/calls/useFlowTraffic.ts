import type { Overlay } from '../flows/overlay.js';

/** How many callers took each connection. The overlay stays the same object until it changes. */
export function useFlowTraffic(flowName: string, enabled: boolean): Overlay | undefined {
  void [flowName, enabled];
  return undefined;
}
