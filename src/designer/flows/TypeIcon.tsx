import {
  AudioLines,
  BellRing,
  CalendarClock,
  CircleHelp,
  CloudCog,
  Code,
  Database,
  Globe,
  Grid3x3,
  ListOrdered,
  Mail,
  Mic,
  MicVocal,
  PhoneCall,
  PhoneForwarded,
  PhoneMissed,
  PhoneOff,
  PhoneOutgoing,
  Puzzle,
  Repeat,
  RotateCcw,
  Undo2,
  Users,
  Voicemail,
  Volume2,
  Workflow,
  type LucideIcon,
} from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { DEFAULT_ICONS } from '../../admin/templates/icons/defaults.js';
import { iconUrl } from './api.js';
import type { TypeInfo } from './model/types.js';
import './type-icon.css';

const LINE = '#0f8a5f';
const ENDING = '#c8402f';
const SOUND = '#2563c9';
const LOGIC = '#7a4fd0';
const SERVICE = '#b26a00';
const QUEUE = '#0b7f92';
const PLAIN = '#64748b';

const LOOKS: Record<string, [LucideIcon, string]> = {
  Answer: [PhoneCall, LINE],
  'Response 18x': [BellRing, LINE],
  'Call Transfer': [PhoneForwarded, LINE],
  'Cancel Call Transfer': [Undo2, LINE],
  Disconnect: [PhoneOff, ENDING],
  Reject: [PhoneMissed, ENDING],
  Prompt: [Volume2, SOUND],
  'DTMF Input': [Grid3x3, SOUND],
  'Voice Rec (File)': [Mic, SOUND],
  'Voice Rec (Voicemail)': [Voicemail, SOUND],
  'Voice Rec (Prompt)': [MicVocal, SOUND],
  Script: [Code, LOGIC],
  'Jump to Flow': [Workflow, LOGIC],
  'Retry Counter': [Repeat, LOGIC],
  'Reset Retry Counter': [RotateCcw, LOGIC],
  'Business Hours': [CalendarClock, LOGIC],
  'SQL Query': [Database, SERVICE],
  SOAP: [CloudCog, SERVICE],
  'HTTP Request': [Globe, SERVICE],
  'Send Email': [Mail, SERVICE],
  Enqueue: [Users, QUEUE],
  'Position in Queue': [ListOrdered, QUEUE],
  'Call Transfer from Queue': [PhoneOutgoing, QUEUE],
  'Wait for Silence (AMD)': [AudioLines, QUEUE],
};

function lookOf(type: TypeInfo | undefined): [LucideIcon, string] {
  if (!type) return [CircleHelp, PLAIN];
  const color = /^#[\da-f]{6}$/i.test(type.color ?? '') ? type.color : undefined;
  return (type.builtIn ? LOOKS[type.name] : undefined) ?? [Puzzle, color ?? PLAIN];
}

export function colorOf(type: TypeInfo | undefined): string {
  return lookOf(type)[1];
}

function isPale(color: string): boolean {
  const channel = (at: number): number => parseInt(color.slice(at, at + 2), 16);
  return 0.3 * channel(1) + 0.59 * channel(3) + 0.11 * channel(5) > 165;
}

interface TypeIconProps {
  type: TypeInfo | undefined;
  /** The icon's image, where it is at hand. */
  source?: string;
}

/** A tile in the type's colour. A site's icon is only ever an image, so it cannot run as markup. */
export function TypeIcon({ type, source }: TypeIconProps): ReactNode {
  const [Icon, background] = lookOf(type);
  const [missing, setMissing] = useState<string>();
  const image = type?.icon === missing ? undefined : type?.icon;
  return (
    <span className="type-icon" style={{ background }} data-pale={isPale(background) || undefined}>
      {image ? (
        <img
          src={source ?? iconUrl(image)}
          className={DEFAULT_ICONS.has(image) ? 'is-white' : undefined}
          alt=""
          draggable={false}
          onError={() => setMissing(image)}
        />
      ) : (
        <Icon aria-hidden />
      )}
    </span>
  );
}
