import { createStore } from "zustand";
import { asApiError, getContext } from "../api/client";
import { spanIn, toClip, type Clip } from "../catalog/clip";
import type { Span } from "../spectrogram/view";
import { dataStore } from "../state/data";
import { wholeOf, zoomOf } from "../state/layout";
import { cue, nowPlayingStore } from "../state/nowPlaying";
import { machine } from "../state/reviews";
import { contextOf, holds, keptWindow, overlap } from "./draft";

/** The audio around the open pair, once it has been asked for. While it is loading there is neither clip nor error. */
interface Context {
  request: AbortController;
  clip?: Clip;
  error?: string;
}

export const contextStore = createStore<{ context: Context | null }>(() => ({ context: null }));

const openPair = () => machine.store.getState().open;
const ownClip = () => dataStore.getState().byTextKey.get(openPair()?.text.key ?? "");

/** The clip that is shown and heard: the open pair's own, or the audio around it. */
export const heardClip = () => contextStore.getState().context?.clip ?? ownClip();

/** The part of the pair's window that is in view, or else all that is in view. */
function spanToPlay(clip: Clip): Span {
  const view = zoomOf(clip) ?? wholeOf(clip);
  const kept = spanIn(clip, openPair()?.draft ?? clip);
  const both = { from: Math.max(view.from, kept.from), to: Math.min(view.to, kept.to) };
  return both.from < both.to ? both : view;
}

export function replay() {
  const clip = heardClip();
  if (clip) cue(clip, spanToPlay(clip).from, true, spanToPlay(clip));
  else nowPlayingStore.setState({ playing: false });
}

/** Call it when the window or the zoom has changed. */
export function limitPlayback() {
  const clip = heardClip();
  if (clip) nowPlayingStore.setState({ span: spanToPlay(clip) });
}

export function dropContext() {
  contextStore.getState().context?.request.abort();
  contextStore.setState({ context: null });
}

async function loadContext(playAll: boolean) {
  const [own, open, request] = [ownClip(), openPair(), new AbortController()];
  if (!own || !open) return;
  contextStore.setState({ context: { request } });
  try {
    const entry = await getContext(own.url, contextOf(own, open.draft), request.signal);
    const clip = { ...toClip(entry, own.feedName), around: own.id };
    if (request.signal.aborted) return;
    contextStore.setState({ context: { request, clip } });
    if (playAll) cue(clip, 0, true, wholeOf(clip));
    else replay();
  } catch (error) {
    if (!request.signal.aborted) contextStore.setState({ context: { request, error: asApiError(error).message } });
  }
}

/** Plays the open pair from its start. One that was widened needs the audio around its clip. */
export function startListening() {
  dropContext();
  replay();
  const [own, open] = [ownClip(), openPair()];
  if (own && open && !holds(own, open.draft)) void loadContext(false);
}

/** Shows and plays a few seconds more on either side, or goes back to the clip alone. */
export function toggleContext() {
  const [own, open] = [ownClip(), openPair()];
  const goesBack = contextStore.getState().context?.clip && own && open && holds(own, open.draft);
  dropContext();
  if (goesBack) replay();
  else void loadContext(true);
}

/** Gives the open pair a part of what is heard as its window. That must overlap the window that it came with. */
export function keep(span: Partial<Span>) {
  const [clip, open] = [heardClip(), openPair()];
  const window = clip && open && keptWindow(clip, open.draft, span);
  if (window && overlap(window, open.text.original)) machine.edit(window);
  limitPlayback();
}

export function keepOriginalWindow() {
  const original = openPair()?.text.original;
  if (original) machine.edit({ start: original.start, end: original.end });
  limitPlayback();
}
