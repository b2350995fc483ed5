import { createStore } from "zustand";
import type { PairState, Verdict } from "../api/types";
import { isLeftOut, spanIn, stateOf, type Clip } from "../catalog/clip";
import { clamp } from "../catalog/format";
import type { Shortcut } from "../player/keys";
import { holds } from "../review/draft";
import { unreviewedAfter, type Item } from "../review/queue";
import { dataStore } from "../state/data";
import { wholeOf } from "../state/layout";
import { cue, nowPlayingStore } from "../state/nowPlaying";
import { currentReviews, machine } from "../state/reviews";

/** A pair in the grid, as it was when it was shown, and the verdict that it is about to get. */
export interface Tile extends Item {
  seen: PairState;
  mark: "accepted" | "rejected" | "unsure";
}

/** The pairs on the screen. They all fit on it, so that no verdict goes to one that was out of sight. */
export const sheetStore = createStore(() => ({ tiles: [] as Tile[], cursor: 0, columns: 0, rows: 0, shownAt: 0 }));

const { getState, setState } = sheetStore;

/** A second press of the key must not accept the next sheet unseen. */
const SHORTEST_LOOK_MS = 400;

export const spanOf = (clip: Clip, seen: PairState) => (holds(clip, seen) ? spanIn(clip, seen) : wholeOf(clip));

const markFor = (verdict?: Verdict) => (verdict === "rejected" || verdict === "unsure" ? verdict : "accepted");

/** A pair whose verdict the server refused comes back with that verdict as its mark. */
function toTile({ clip, text }: Item): Tile {
  const refused = machine.store.getState().refused.find((it) => it.text.key === text.key);
  return { clip, text, seen: stateOf(text, currentReviews()), mark: markFor(refused?.after.verdict) };
}

/** The first pairs that are still to do. */
export const tilesToDo = (count: number) =>
  unreviewedAfter(dataStore.getState().items, undefined, currentReviews(), count).map(toTile);

function show(tiles: Tile[]) {
  setState({ tiles, cursor: 0, shownAt: performance.now() });
  nowPlayingStore.setState({ playing: false });
}

/** Fills the sheet. Pairs that are on it already keep their marks. */
export function fill({ columns, rows }: { columns: number; rows: number } = getState()) {
  const old = new Map(getState().tiles.map((tile) => [tile.text.key, tile.mark]));
  setState({ columns, rows });
  show(tilesToDo(columns * rows).map((tile) => ({ ...tile, mark: old.get(tile.text.key) ?? tile.mark })));
}

export function hear(cursor: number) {
  const tile = getState().tiles[cursor];
  if (!tile) return;
  const { clip, playing } = nowPlayingStore.getState();
  const span = spanOf(tile.clip, tile.seen);
  if (playing && clip?.id === tile.clip.id && cursor === getState().cursor)
    nowPlayingStore.setState({ playing: false });
  else cue(tile.clip, span.from, true, span);
  setState({ cursor });
}

/** Giving a pair the mark that it has takes the mark off. */
export function toggleMark(cursor: number, mark: Tile["mark"]) {
  const marked = (tile: Tile): Tile => ({ ...tile, mark: tile.mark === mark ? "accepted" : mark });
  setState(({ tiles }) => ({ cursor, tiles: tiles.map((tile, at) => (at === cursor ? marked(tile) : tile)) }));
}

/** Gives every pair of the sheet its verdict, in one step. It waits until each unmarked one has its picture. */
export function submit(isDrawn: (tile: Tile) => boolean) {
  const { tiles, shownAt } = getState();
  const wasSeen = tiles.every((tile) => isLeftOut(tile.mark) || isDrawn(tile));
  if (!wasSeen || performance.now() - shownAt < SHORTEST_LOOK_MS) return;
  machine.take(tiles.map(({ text, seen, mark }) => ({ text, before: seen, after: { ...seen, verdict: mark } })));
  setState({ tiles: [] });
  fill();
}

/** Takes back the last step, and shows its pairs again with their marks. */
export function undo() {
  const marks = new Map(machine.undo()?.changes.map(({ text, after }) => [text.key, after.verdict]));
  if (marks.size === 0) return;
  const { columns, rows } = getState();
  const undone = tilesToDo(Infinity).filter(({ text }) => marks.has(text.key));
  if (undone.length > 0)
    show(undone.slice(0, columns * rows).map((tile) => ({ ...tile, mark: markFor(marks.get(tile.text.key)) })));
}

function moveBy(places: number) {
  const { cursor, tiles } = getState();
  const to = clamp(cursor + places, 0, tiles.length - 1);
  if (to !== cursor) hear(to);
}

const ARROWS: Record<string, (columns: number) => number> = {
  arrowleft: () => -1,
  p: () => -1,
  arrowright: () => 1,
  n: () => 1,
  arrowup: (columns) => -columns,
  arrowdown: (columns) => columns,
};

export const gridShortcuts = (accept: () => void): Shortcut[] => [
  {
    keys: Object.keys(ARROWS),
    shown: ["←", "→", "↑", "↓"],
    does: "Move, and play",
    run: (key) => moveBy(ARROWS[key]?.(getState().columns) ?? 0),
  },
  { keys: [" ", "k"], shown: ["Space"], does: "Play or stop", run: () => hear(getState().cursor) },
  {
    keys: ["r"],
    shown: ["R"],
    does: "Mark as wrong",
    once: true,
    run: () => toggleMark(getState().cursor, "rejected"),
  },
  { keys: ["s"], shown: ["S"], does: "Mark as unsure", once: true, run: () => toggleMark(getState().cursor, "unsure") },
  { keys: ["a"], shown: ["A"], does: "Accept the rest", once: true, run: accept },
  { keys: ["u", "z"], shown: ["U"], does: "Undo", once: true, run: undo },
];
