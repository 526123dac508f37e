import type { ReactElement } from 'react';
import { Page } from '../ui/index.js';

export function CallsPage(): ReactElement {
  return <Page title="Calls">{null}</Page>;
}
