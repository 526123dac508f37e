import { Play, Square } from 'lucide-react';
import { useEffect, type ReactElement } from 'react';
import { request } from '../api/client.js';
import { Observable, useObservable } from '../hooks/observable.js';
import { IconButton } from './Button.js';
import { toastError } from './Toasts.js';

/** One sound at a time, in the whole app. */
const playing = new Observable<{ route: string; audio: HTMLAudioElement } | null>(null);

function stop(): void {
  const audio = playing.get()?.audio;
  audio?.pause();
  if (audio?.src) URL.revokeObjectURL(audio.src);
  playing.set(null);
}

async function play(route: string): Promise<void> {
  stop();
  const audio = new Audio();
  const isCurrent = (): boolean => playing.get()?.audio === audio;
  playing.set({ route, audio });
  try {
    // Fetched here and not by the element, which could not say why it failed, or log in again.
    const sound = await (await request('GET', route)).blob();
    if (!isCurrent()) return;
    audio.src = URL.createObjectURL(sound);
    audio.onended = stop;
    await audio.play();
  } catch (error) {
    if (!isCurrent()) return;
    stop();
    toastError(error);
  }
}

interface PlayButtonProps {
  route: string;
  /** What it plays, for screen readers. */
  name: string;
  disabled?: boolean;
}

export function PlayButton({ route, name, disabled }: PlayButtonProps): ReactElement {
  const isPlaying = useObservable(playing)?.route === route;
  useEffect(() => {
    return () => {
      if (playing.get()?.route === route) stop();
    };
  }, [route]);
  return (
    <IconButton
      icon={isPlaying ? Square : Play}
      label={`${isPlaying ? 'Stop' : 'Play'} ${name}`}
      size="small"
      className={isPlaying ? 'play-button playing' : 'play-button'}
      disabled={disabled}
      onClick={() => (isPlaying ? stop() : void play(route))}
    />
  );
}
