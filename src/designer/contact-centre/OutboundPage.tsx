import type { ReactElement } from 'react';
import { Page } from '../ui/index.js';

export function OutboundPage(): ReactElement {
  return <Page title="Outbound">{null}</Page>;
}
