export interface AriChannel {
  id: string;
  name: string;
  state: string;
  caller: { number: string };
  dialplan: { context: string; exten: string; app_data?: string };
}

/** The fields that ivrd reads, of the events in `EVENT_TYPES`. */
export interface AriEvent {
  type: string;
  args?: string[];
  channel?: AriChannel;
  peer?: AriChannel;
  /** Q.850. */
  cause?: number;
  cause_txt?: string;
  digit?: string;
  dialstatus?: string;
  playback?: { id: string; target_uri: string; state: string };
  recording?: { name: string; target_uri: string; cause?: string };
}

/** Asterisk is asked for these alone; variable changes would double the traffic. */
export const EVENT_TYPES = [
  'ApplicationReplaced',
  'ChannelDestroyed',
  'ChannelDtmfReceived',
  'ChannelHangupRequest',
  'Dial',
  'PlaybackFinished',
  'RecordingFailed',
  'RecordingFinished',
  'RecordingStarted',
  'StasisEnd',
  'StasisStart',
];

export function channelIdOf(event: AriEvent): string | undefined {
  const target = (event.playback ?? event.recording)?.target_uri;
  return target?.replace(/^channel:/, '') ?? (event.peer ?? event.channel)?.id;
}
