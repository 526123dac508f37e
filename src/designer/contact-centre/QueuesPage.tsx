import type { ReactElement } from 'react';
import { Page } from '../ui/index.js';

export function QueuesPage(): ReactElement {
  return <Page title="Queues">{null}</Page>;
}
