import type { Verdict } from "../api/types";
import { verdictOf, type Clip, type Reviews, type Text } from "../catalog/clip";
import { textTest, type Filters } from "../catalog/filters";

/** One pair to review. */
export interface Item {
  clip: Clip;
  text: Text;
}

/** The pairs of these clips that pass the filters, in order. */
export function itemsOf(clips: Clip[], filters: Filters, reviews: Reviews): Item[] {
  const passes = textTest(filters, reviews);
  return clips.flatMap((clip) => clip.texts.filter(passes).map((text) => ({ clip, text })));
}

/** Up to `count` unreviewed pairs after the one with this key. Past the end it goes on with those that were skipped. */
export function unreviewedAfter(items: Item[], key: string | undefined, reviews: Reviews, count: number): Item[] {
  const at = items.findIndex((item) => item.text.key === key);
  const found: Item[] = [];
  for (let step = 1; step <= items.length && found.length < count; step++) {
    const item = items[(at + step) % items.length];
    if (item && item.text.key !== key && verdictOf(item.text, reviews) === "unreviewed") found.push(item);
  }
  return found;
}

/** Where a verdict leads: to what is left to do or, for someone who is checking earlier verdicts, to the next pair. */
export function upcoming(items: Item[], current: Item, reviews: Reviews, count: number): Item[] {
  if (verdictOf(current.text, reviews) === "unreviewed")
    return unreviewedAfter(items, current.text.key, reviews, count);
  const next = items.findIndex((item) => item.text.key === current.text.key) + 1;
  return items.slice(next, next + count);
}

export function countVerdicts(items: Item[], reviews: Reviews): Record<Verdict, number> {
  const counts = { unreviewed: 0, accepted: 0, rejected: 0 };
  for (const { text } of items) counts[verdictOf(text, reviews)]++;
  return counts;
}
