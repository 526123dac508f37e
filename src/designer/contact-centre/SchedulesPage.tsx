import type { ReactElement } from 'react';
import { Page } from '../ui/index.js';

export function SchedulesPage(): ReactElement {
  return <Page title="Schedules">{null}</Page>;
}
