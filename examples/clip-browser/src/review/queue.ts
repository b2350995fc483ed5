import type { Verdict } from "../api/types";
import { verdictOf, type Clip, type Reviews, type Text } from "../catalog/clip";

/** One pair to review. */
export interface Item {
  clip: Clip;
  text: Text;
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
export function upcoming(items: Item[], current: Text, reviews: Reviews, count: number): Item[] {
  if (verdictOf(current, reviews) === "unreviewed") return unreviewedAfter(items, current.key, reviews, count);
  const next = items.findIndex((item) => item.text.key === current.key) + 1;
  return items.slice(next, next + count);
}

export function countVerdicts(items: Item[], reviews: Reviews): Record<Verdict, number> {
  const counts = { unreviewed: 0, accepted: 0, rejected: 0, unsure: 0 };
  for (const { text } of items) counts[verdictOf(text, reviews)]++;
  return counts;
}

/** The share of the judged pairs that were accepted, and how many they are. With `last`, only those furthest down. */
export function shareAccepted(items: Item[], reviews: Reviews, last = Infinity) {
  const judged = items
    .map(({ text }) => verdictOf(text, reviews))
    .filter((it) => it !== "unreviewed")
    .slice(-last);
  return { of: judged.length, share: judged.filter((it) => it === "accepted").length / judged.length };
}
