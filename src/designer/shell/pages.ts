import {
  AudioLines,
  CalendarClock,
  FileCode2,
  Hash,
  ListOrdered,
  PhoneCall,
  PhoneOutgoing,
  SlidersHorizontal,
  Users,
  Voicemail,
  Workflow,
  type LucideIcon,
} from 'lucide-react';
import type { ComponentType } from 'react';

export interface PageEntry {
  path: string;
  title: string;
  icon: LucideIcon;
  load: () => Promise<ComponentType>;
  forAdministrators?: boolean;
}

/** By heading, in the order of the navigation. */
export const SECTIONS: Record<string, PageEntry[]> = {
  Build: [
    {
      path: '/flows',
      title: 'Flows',
      icon: Workflow,
      load: async () => (await import('../flows/FlowsPage.js')).FlowsPage,
    },
    {
      path: '/extensions',
      title: 'Extensions',
      icon: Hash,
      load: async () => (await import('../extensions/ExtensionsPage.js')).ExtensionsPage,
    },
    {
      path: '/notes',
      title: 'Notes',
      icon: FileCode2,
      load: async () => (await import('../notes/NotesPage.js')).NotesPage,
    },
    {
      path: '/prompts',
      title: 'Voice Prompts',
      icon: AudioLines,
      load: async () => (await import('../prompts/PromptsPage.js')).PromptsPage,
    },
  ],
  Activity: [
    {
      path: '/calls',
      title: 'Calls',
      icon: PhoneCall,
      load: async () => (await import('../calls/CallsPage.js')).CallsPage,
    },
    {
      path: '/voicemail',
      title: 'Voicemail',
      icon: Voicemail,
      load: async () => (await import('../voicemail/VoicemailPage.js')).VoicemailPage,
    },
  ],
  'Contact centre': [
    {
      path: '/queues',
      title: 'Queues',
      icon: ListOrdered,
      load: async () => (await import('../contact-centre/QueuesPage.js')).QueuesPage,
    },
    {
      path: '/outbound',
      title: 'Outbound',
      icon: PhoneOutgoing,
      load: async () => (await import('../contact-centre/OutboundPage.js')).OutboundPage,
    },
    {
      path: '/schedules',
      title: 'Schedules',
      icon: CalendarClock,
      load: async () => (await import('../contact-centre/SchedulesPage.js')).SchedulesPage,
    },
  ],
  Settings: [
    {
      path: '/properties',
      title: 'Properties',
      icon: SlidersHorizontal,
      load: async () => (await import('../properties/PropertiesPage.js')).PropertiesPage,
    },
    {
      path: '/accounts',
      title: 'Accounts',
      icon: Users,
      load: async () => (await import('../accounts/AccountsPage.js')).AccountsPage,
      forAdministrators: true,
    },
  ],
};
