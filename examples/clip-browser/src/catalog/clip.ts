import type { ClipEntry, Interval, Pair, PairState, Review, ReviewList, Verdict } from "../api/types";
import { labelOf } from "./label";
import { categoryOf, keyOf } from "./pair";

/** A clip's entry, with what filtering and sorting need worked out once. */
export interface Clip extends Omit<ClipEntry, "pairs"> {
  startMs: number;
  endMs: number;
  feedName: string;
  texts: Text[];
  /** If this is the audio around a listed clip, that clip's id. */
  around?: string;
}

/** A pair as its manifest gave it. Its review is kept apart, so that a verdict changes no clip and no list. */
export interface Text {
  key: string;
  original: Pair;
}

/** The reviews by the key of their pair. */
export type Reviews = ReadonlyMap<string, Review>;

/** The pair after any corrections. */
export function pairOf(text: Text, reviews: Reviews): Pair {
  const review = reviews.get(text.key);
  // Once a review is undone, a rerun may change the pair again.
  return review && review.version !== "none" ? review.pair : text.original;
}

export const verdictOf = (text: Text, reviews: Reviews): Verdict => reviews.get(text.key)?.verdict ?? "unreviewed";

/** Whether a pair with this verdict is in no pairs file. */
export const isLeftOut = (verdict: Verdict) => verdict === "rejected" || verdict === "unsure";

export function stateOf(text: Text, reviews: Reviews): PairState {
  const pair = pairOf(text, reviews);
  return { verdict: verdictOf(text, reviews), text: pair.text, label: labelOf(pair), start: pair.start, end: pair.end };
}

export const isSameWindow = (a: Interval, b: Interval) => a.start === b.start && a.end === b.end;

export const isSameState = (a: PairState, b: PairState) =>
  a.verdict === b.verdict && a.text === b.text && a.label === b.label && isSameWindow(a, b);

export function toClip({ pairs, ...entry }: ClipEntry, feedName: string): Clip {
  return {
    ...entry,
    feedName,
    startMs: Date.parse(entry.start),
    endMs: Date.parse(entry.end),
    texts: pairs.map((original) => ({ key: keyOf(original), original })),
  };
}

/**
 * The pairs files hold what the reviews made of the pairs. This puts each reviewed pair back under its own clip, also
 * a rejected one, and returns beside the entries the ids of the clips that exist only as trims.
 */
export function withOriginals(entries: ClipEntry[], { reviews, trims }: ReviewList) {
  const decided = reviews.filter((review) => review.version !== "none");
  const listed = new Set(entries.map((entry) => entry.id));
  const replaced = new Set(decided.flatMap((it) => (isLeftOut(it.verdict) ? [it] : [it, it.pair])).map(keyOf));
  const trimIds = new Set(trims);
  const originals = new Map<string, Pair[]>();
  for (const review of decided) {
    const id = listed.has(review.id) ? review.id : review.pair.id;
    originals.set(id, [...(originals.get(id) ?? []), review.original ?? review.pair]);
  }
  const restored = entries.map((entry) => ({
    ...entry,
    pairs: [...entry.pairs.filter((pair) => !replaced.has(keyOf(pair))), ...(originals.get(entry.id) ?? [])].sort(
      (a, b) => Number(a.text > b.text) - Number(a.text < b.text),
    ),
  }));
  const onlyTrims = restored.filter(({ id, pairs }) => trimIds.has(id) && pairs.length === 0).map(({ id }) => id);
  return { entries: restored, onlyTrims: new Set(onlyTrims) };
}

export const categoriesOf = (clip: Clip) => [
  ...new Set(clip.texts.map((text) => categoryOf(text.original)).filter(Boolean)),
];

/** A window in seconds from the start of a clip. */
export const spanIn = (clip: Clip, { start, end }: Interval) => ({
  from: (Date.parse(start) - clip.startMs) / 1000,
  to: (Date.parse(end) - clip.startMs) / 1000,
});

export const gapsOf = (clip: Clip) =>
  clip.gaps.map((gap) => ({ ...spanIn(clip, gap), reason: gap.reason.replaceAll("_", " ") }));

/** A clip that is cut again, from segments that came late, keeps its URL. This one changes with the audio. */
export const audioUrl = (clip: Clip) => `${clip.url}?${clip.sha256.slice(0, 8)}`;

export const routeOf = (clip: { id: string }) => `/clip/${encodeURIComponent(clip.id)}`;
