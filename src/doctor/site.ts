import type { BlockList } from 'node:net';
import type { Limits } from '../common/limits.js';
import type { FolderOptions } from '../prompts/folders.js';
import type { SpeechSettings } from '../services/speech/engine.js';
import type { Address } from '../switches/freeswitch/examine/addresses.js';

/** The settings that the doctor looks at. */
export interface Site extends FolderOptions {
  databaseUrl?: string;
  mediaUrl?: string;
  httpListen: Address;
  httpAppDir: string;
  eslListen: Address;
  eslAllow: BlockList;
  eslCallback?: Address;
  eslUrl?: URL;
  eslDial: string;
  ariUrls: URL[];
  ariApp: string;
  ariDial: string;
  speech?: SpeechSettings;
  limits: Limits;
}
