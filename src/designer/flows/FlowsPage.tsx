import type { ReactElement } from 'react';
import { Page } from '../ui/index.js';

export function FlowsPage(): ReactElement {
  return <Page title="Flows">{null}</Page>;
}
