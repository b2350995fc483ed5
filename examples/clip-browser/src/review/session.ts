import { createStore, useStore } from "zustand";
import type { Decision, Verdict } from "../api/types";
import { verdictOf, type Clip } from "../catalog/clip";
import type { Span } from "../spectrogram/view";
import { addLabels, dataStore } from "../state/data";
import { cue, nowPlayingStore } from "../state/nowPlaying";
import { decisionOf, reviewsStore, save } from "../state/reviews";
import { sliceHook } from "../state/slices";
import { draftOf, keptSpan, toDecision, type Draft } from "./draft";
import { itemsOf, unreviewedAfter, upcoming, type Item } from "./queue";

/** A decision that can be undone. */
export interface Step {
  item: Item;
  before: Decision;
  after: Decision;
}

/** The review mode. `items` are the list's pairs as they were when it was filtered: a verdict moves none of them. */
export const sessionStore = createStore(() => ({
  items: [] as Item[],
  current: null as Item | null,
  /** Edits to the current pair. They are saved with its verdict, or when it is left. */
  draft: null as Draft | null,
  steps: [] as Step[],
}));

export const useItems = sliceHook(sessionStore, "items");
export const useCurrentItem = sliceHook(sessionStore, "current");
export const useEdits = sliceHook(sessionStore, "draft");
export const useSteps = sliceHook(sessionStore, "steps");
export const useIsUnderReview = (clip: Clip) => useStore(sessionStore, ({ current }) => current?.clip.id === clip.id);

const { getState, setState } = sessionStore;
const reviews = () => reviewsStore.getState().reviews;
const saved = (item: Item) => decisionOf(reviews().get(item.text.key));
const shown = (item: Item) => getState().draft ?? draftOf(item, saved(item));

function record(item: Item, after: Decision) {
  const before = saved(item);
  setState({ draft: null });
  if (JSON.stringify(after) === JSON.stringify(before)) return;
  setState(({ steps }) => ({ steps: [...steps, { item, before, after }] }));
  save(item.text, after);
  if (after.label) addLabels([after.label]);
}

function saveDraft() {
  const { current, draft } = getState();
  if (current && draft) record(current, toDecision(current, draft, saved(current).verdict));
}

/** Plays the part of the current pair that is kept, from its start. */
export function replay() {
  const { current } = getState();
  if (!current) return;
  const span = shown(current).kept ?? { from: 0, to: current.clip.duration_s };
  cue(current.clip, Math.max(0, span.from), true, span);
}

export function open(item: Item | undefined, decision?: Decision) {
  saveDraft();
  setState({ current: item ?? null, draft: item && decision ? draftOf(item, decision) : null });
  if (item) replay();
  else nowPlayingStore.setState({ playing: false });
}

/** Gives the current pair a verdict, and moves on. */
export function decide(verdict: Verdict) {
  const { items, current } = getState();
  if (!current) return;
  const [next] = upcoming(items, current, reviews(), 1);
  const { start, end } = saved(current);
  // A rejected pair is not worth the cutting of a new clip.
  record(current, { ...toDecision(current, shown(current), verdict), ...(verdict === "rejected" && { start, end }) });
  open(next ?? unreviewedAfter(items, current.text.key, reviews(), 1)[0]);
}

/** Takes back the current pair's verdict and all its corrections. */
export function reset() {
  const { current } = getState();
  if (current) record(current, decisionOf());
  replay();
}

/** Drops the edits to the current pair if there are any, or else takes back the last decision and returns to it. */
export function undo() {
  const { draft, steps } = getState();
  const last = steps.at(-1);
  setState({ draft: null });
  if (draft) replay();
  if (draft || !last) return;
  setState({ steps: steps.slice(0, -1) });
  save(last.item.text, last.before);
  // What was typed comes back as a draft, so that a wrong verdict does not cost the correction.
  const edited = JSON.stringify({ ...last.after, verdict: last.before.verdict }) !== JSON.stringify(last.before);
  open(last.item, edited && last.after.verdict !== last.before.verdict ? last.after : undefined);
}

export function move(step: 1 | -1) {
  const { items, current } = getState();
  const at = items.findIndex((item) => item.text.key === current?.text.key);
  const item = at < 0 ? items.at(step > 0 ? 0 : -1) : items[at + step];
  if (item) open(item);
}

export function edit(part: Partial<Draft>) {
  const { current } = getState();
  if (current) setState({ draft: { ...shown(current), ...part } });
}

/** Keeps only a part of the clip. An end that is not given stays where it is, unless the other passes it. */
export function keep({ from, to }: Partial<Span>) {
  const { current } = getState();
  if (!current) return;
  const whole = { from: 0, to: current.clip.duration_s };
  const was = shown(current).kept ?? whole;
  const span = {
    from: from ?? (to !== undefined && to <= was.from ? whole.from : was.from),
    to: to ?? (from !== undefined && from >= was.to ? whole.to : was.to),
  };
  const kept = keptSpan(span, whole.to);
  edit({ kept });
  nowPlayingStore.setState({ span: kept ?? whole });
}

export function openClip(clip: Clip) {
  const listed = getState().items.filter((item) => item.clip.id === clip.id);
  const items = listed.length ? listed : clip.texts.map((text) => ({ clip, text }));
  const item = items.find(({ text }) => verdictOf(text, reviews()) === "unreviewed") ?? items[0];
  if (item) open(item);
}

/** Follows the list until the function that it returns is called. It begins with `first`, or with what is left to do. */
export function startSession(first?: Clip): () => void {
  function takeList() {
    const { filtered, filters } = dataStore.getState();
    const items = itemsOf(filtered, filters, reviews());
    setState({ items });
    return items;
  }
  const firstToDo = (items: Item[]) => unreviewedAfter(items, undefined, reviews(), 1)[0];
  const begin = (items: Item[]) =>
    open(firstToDo(items) ?? (dataStore.getState().filters.verdict ? items[0] : undefined));

  const items = takeList();
  if (first) openClip(first);
  else begin(items);
  const unsubscribe = dataStore.subscribe((now, before) => {
    if (now.filtered === before.filtered) return;
    const items = takeList();
    const { current } = getState();
    const stays = items.some((item) => item.text.key === current?.text.key);
    if (now.filters !== before.filters ? !stays : !current && firstToDo(items)) begin(items);
  });
  // The player's buttons and the list's can start another clip, and a verdict must be about what is heard.
  const stopFollowingPlayer = nowPlayingStore.subscribe(({ clip }, before) => {
    if (clip && clip !== before.clip && clip.id !== getState().current?.clip.id) openClip(clip);
  });
  return () => {
    stopFollowingPlayer();
    unsubscribe();
    saveDraft();
    setState({ current: null });
    nowPlayingStore.setState({ span: null });
  };
}
