import { createStore, useStore } from "zustand";
import type { Clip } from "../catalog/clip";
import { clamp } from "../catalog/format";
import type { Span } from "../spectrogram/view";
import { dataStore, neighbour } from "./data";
import { applied, sliceHook, sliceSetter, type Update } from "./slices";

export const MAX_GAIN_DB = 40;

interface NowPlaying {
  clip: Clip | null;
  playing: boolean;
  /** Seconds into the clip, as the audio element last reported. */
  position: number;
  /** The last place asked for. A new object each time, so that asking twice for one place seeks twice. */
  seek: { to: number };
  /** The part that is under review or in view. Playback stops at its end, and starts again at its start. */
  span: Span | null;
  gainDb: number;
  /** Go on to the next clip of the list at the end of this one. */
  continuous: boolean;
  analyser: AnalyserNode | null;
  error: string | null;
}

/** What should be sounding. `player/engine` makes it so, and reports back. */
export const nowPlayingStore = createStore<NowPlaying>(() => ({
  clip: null,
  playing: false,
  position: 0,
  seek: { to: 0 },
  span: null,
  gainDb: 0,
  continuous: false,
  analyser: null,
  error: null,
}));

export const useCurrentClip = sliceHook(nowPlayingStore, "clip");
export const useIsPlaying = sliceHook(nowPlayingStore, "playing");
export const usePosition = sliceHook(nowPlayingStore, "position");
export const useGainDb = sliceHook(nowPlayingStore, "gainDb");
export const useContinuous = sliceHook(nowPlayingStore, "continuous");
export const useAnalyser = sliceHook(nowPlayingStore, "analyser");
export const usePlaybackError = sliceHook(nowPlayingStore, "error");
export const useIsSounding = (id: string) => useStore(nowPlayingStore, (now) => now.playing && now.clip?.id === id);
export const usePositionIn = (id: string) =>
  useStore(nowPlayingStore, (now) => (now.clip?.id === id ? now.position : null));

export const setContinuous = sliceSetter(nowPlayingStore, "continuous");

export const setGainDb = (update: Update<number>) =>
  nowPlayingStore.setState(({ gainDb }) => ({ gainDb: clamp(applied(update, gainDb), 0, MAX_GAIN_DB) }));

export const setPosition = (update: Update<number>) =>
  nowPlayingStore.setState(({ clip, position }) => {
    const to = clamp(applied(update, position), 0, clip?.duration_s ?? 0);
    return { position: to, seek: { to } };
  });

/** Puts a clip in the player, `to` seconds in. */
export function cue(clip: Clip, to: number, playing: boolean, span?: Span) {
  nowPlayingStore.setState((now) => ({
    clip,
    position: to,
    seek: { to },
    span: span ?? (now.clip?.id === clip.id ? now.span : null),
    playing,
    error: null,
  }));
}

/** Pauses this clip if it is sounding, and plays it if not. */
export function toggle(clip: Clip) {
  const now = nowPlayingStore.getState();
  const { from, to } = now.span ?? { from: 0, to: clip.duration_s };
  const outside = now.position < from || now.position >= Math.min(to, clip.duration_s);
  if (now.clip?.id !== clip.id) cue(clip, 0, true);
  else if (outside && !now.playing) cue(clip, Math.max(0, from), true);
  else nowPlayingStore.setState({ playing: !now.playing, error: null });
}

/** Pauses or plays what is in the player, or else starts at the top of the list. */
export function toggleCurrent() {
  const clip = nowPlayingStore.getState().clip ?? dataStore.getState().filtered[0];
  if (clip) toggle(clip);
}

/** Plays the next or the previous clip of the list. False if there is none. */
export function skip(step: 1 | -1): boolean {
  const now = nowPlayingStore.getState().clip;
  const clip = neighbour(dataStore.getState().filtered, now?.around ?? now?.id, step);
  if (clip) cue(clip, 0, true);
  return clip !== undefined;
}
