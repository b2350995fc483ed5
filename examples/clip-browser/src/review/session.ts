import { useStore } from "zustand";
import type { Verdict } from "../api/types";
import { verdictOf, type Clip, type Text } from "../catalog/clip";
import { addLabels, dataStore } from "../state/data";
import { isEdited } from "../state/machine";
import { nowPlayingStore } from "../state/nowPlaying";
import { currentReviews, machine } from "../state/reviews";
import { dropContext, heardClip, startListening } from "./listening";
import { unreviewedAfter, upcoming } from "./queue";

/** Moving through the list, one pair at a time. The machine alone knows which pair is open, and the player follows it. */

const items = () => dataStore.getState().items;
const openText = () => machine.store.getState().open?.text;
const firstToDo = () => unreviewedAfter(items(), undefined, currentReviews(), 1)[0]?.text;

export const useIsUnderReview = (clip: Clip) =>
  useStore(machine.store, ({ open }) => clip.texts.some(({ key }) => key === open?.text.key));

export function openPair(text: Text | undefined) {
  machine.open(text);
  startListening();
}

/** Gives the open pair a verdict, and moves on. */
export function decide(verdict: Verdict) {
  const { open } = machine.store.getState();
  if (!open) return;
  const [next] = upcoming(items(), open.text, currentReviews(), 1);
  machine.decide(verdict);
  addLabels([open.draft.label.trim()]);
  openPair((next ?? unreviewedAfter(items(), open.text.key, currentReviews(), 1)[0])?.text);
}

/** Opens what is left to do, or else the top of the list. */
export const goOn = () => openPair(firstToDo() ?? items()[0]?.text);

export function clear() {
  machine.clear();
  startListening();
}

/** Drops the edits to the open pair, or else takes back the last step and returns to its pair. */
export function undo() {
  const step = machine.undo();
  const text = step?.discarded?.text ?? step?.changes[0]?.text;
  if (text) machine.show(text, step?.discarded?.draft);
  startListening();
}

export function move(step: 1 | -1) {
  const at = items().findIndex(({ text }) => text.key === openText()?.key);
  const item = at < 0 ? items().at(step > 0 ? 0 : -1) : items()[at + step];
  if (item) openPair(item.text);
}

/** Opens the first of the clip's pairs that is still to do. A clip without a text leaves none open. */
export function openClip(clip: Clip) {
  const listed = items().flatMap((item) => (item.clip.id === clip.id ? [item.text] : []));
  const texts = listed.length ? listed : clip.texts;
  machine.open(texts.find((text) => verdictOf(text, currentReviews()) === "unreviewed") ?? texts[0]);
  if (texts.length) startListening();
  else dropContext();
}

/** Follows the list until the function that it returns is called. It begins with `first`, or with what is left to do. */
export function startSession(first?: Clip): () => void {
  const begin = () => openPair(firstToDo() ?? (dataStore.getState().filters.verdict ? items()[0]?.text : undefined));
  // After a reload, the pair that was being edited is still open.
  if (dataStore.getState().byTextKey.has(openText()?.key ?? "")) startListening();
  else if (first) openClip(first);
  else begin();
  const stopFollowingList = dataStore.subscribe((now, before) => {
    if (now.items === before.items) return;
    const { open } = machine.store.getState();
    const stays = now.items.some(({ text }) => text.key === open?.text.key);
    const wasRemoved = open && !isEdited(open) && !now.byTextKey.has(open.text.key);
    const hasNew = !open && !nowPlayingStore.getState().playing && firstToDo();
    if (now.order !== before.order || (now.filters !== before.filters && !stays) || wasRemoved || hasNew) begin();
  });
  // The player's buttons and the list's can start another clip, and a verdict must be about what is heard.
  const stopFollowingPlayer = nowPlayingStore.subscribe(({ clip }, before) => {
    if (clip && clip !== before.clip && clip.id !== heardClip()?.id) openClip(clip);
  });
  return () => {
    stopFollowingPlayer();
    stopFollowingList();
    machine.open(undefined);
    dropContext();
    nowPlayingStore.setState({ span: null });
  };
}
