import {
  CalendarClock,
  ListOrdered,
  PhoneCall,
  PhoneOutgoing,
  Workflow,
  type LucideIcon,
} from 'lucide-react';
import { lazy, type ComponentType } from 'react';

export interface PageEntry {
  path: string;
  title: string;
  icon: LucideIcon;
  component: ComponentType;
}

function page<Name extends string>(
  path: string,
  title: string,
  icon: LucideIcon,
  name: Name,
  load: () => Promise<Record<NoInfer<Name>, ComponentType>>,
): PageEntry {
  return { path, title, icon, component: lazy(async () => ({ default: (await load())[name] })) };
}

/** By heading, in the order of the navigation. */
export const SECTIONS: Record<string, PageEntry[]> = {
  Build: [page('/flows', 'Flows', Workflow, 'FlowsPage', () => import('../flows/FlowsPage.js'))],
  Activity: [
    page('/calls', 'Calls', PhoneCall, 'CallsPage', () => import('../calls/CallsPage.js')),
  ],
  'Contact centre': [
    page(
      '/queues',
      'Queues',
      ListOrdered,
      'QueuesPage',
      () => import('../contact-centre/QueuesPage.js'),
    ),
    page(
      '/outbound',
      'Outbound',
      PhoneOutgoing,
      'OutboundPage',
      () => import('../contact-centre/OutboundPage.js'),
    ),
    page(
      '/schedules',
      'Schedules',
      CalendarClock,
      'SchedulesPage',
      () => import('../contact-centre/SchedulesPage.js'),
    ),
  ],
};
