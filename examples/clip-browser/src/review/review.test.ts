import { expect, test } from "vitest";
import type { Pair, Review } from "../api/types";
import { toClip, withOriginals } from "../catalog/clip";
import { clip, entry } from "../catalog/examples";
import { exportedPairs, toRavenTable } from "../catalog/export";
import { NO_FILTERS } from "../catalog/filters";
import { keyOf } from "../catalog/pair";
import { keptSpan, keptWindow } from "./draft";
import { shareAccepted, upcoming } from "./queue";

function first<T>(list: T[]): T {
  if (list[0] === undefined) throw new Error("The list is empty.");
  return list[0];
}

const reviewOf = (original: Pair, rest: Partial<Review>): Review => ({
  id: original.id,
  text: original.text,
  verdict: "accepted",
  version: "1",
  pair: original,
  original,
  ...rest,
});
const byKey = (reviews: Review[]) => new Map(reviews.map((review) => [keyOf(review), review]));

const minute = entry("2025-09-12T10:00:00Z", 60, [{ text: "a" }, { text: "b" }, { text: "c" }]);
const [a, b, c] = minute.pairs as [Pair, Pair, Pair];
const trim = entry("2025-09-12T10:00:05.250Z", 2, [{ text: "call" }]);
const later = entry("2025-09-12T11:00:00Z", 10, [{ text: "ship\tnoise", url: "file:///my%20set/x.wav" }]);
const reviews = [reviewOf(a, { pair: first(trim.pairs) }), reviewOf(b, { verdict: "rejected" })];

const itemsOf = (it: typeof minute) => [toClip(it, "")].flatMap((clip) => clip.texts.map((text) => ({ clip, text })));

test("trimmed and rejected pairs are listed under their own clip", () => {
  const { entries, onlyTrims } = withOriginals([{ ...minute, pairs: [c] }, trim], { reviews, trims: [trim.id] });
  expect(entries.map(({ pairs }) => pairs)).toEqual([[a, b, c], []]);
  expect([...onlyTrims]).toEqual([trim.id]);
});

test("in a Raven table a trim lies inside its clip, and the times run on from file to file", () => {
  const clips = [minute, later].map((it) => toClip(it, ""));
  const rows = toRavenTable(exportedPairs(clips, NO_FILTERS, byKey(reviews))).split("\n");
  const [one, two] = [`${minute.id}.wav`, `${later.id}.wav`];
  expect(rows.slice(1, -1).map((row) => row.split("\t").slice(3, 11))).toEqual([
    ["5.250000", "7.250000", "0", "24000", one, "", "5.250000", "call"],
    ["0.000000", "60.000000", "0", "24000", one, "", "0.000000", "c"],
    ["60.000000", "70.000000", "0", "24000", two, `/my set/${two}`, "0.000000", "ship noise"],
  ]);
});

test("a verdict leads to the next unreviewed pair, also to one that was skipped", () => {
  const items = itemsOf(minute);
  const after = (index: number) =>
    upcoming(items, first(items.slice(index)).text, byKey([reviewOf(b, {})]), 2).map(({ text }) => text.original.text);
  expect([0, 1, 2].map(after)).toEqual([["c"], ["c"], ["a"]]);
});

test("the share accepted counts only judged pairs, and can look at the last alone", () => {
  expect(shareAccepted(itemsOf(minute), byKey(reviews))).toEqual({ of: 2, share: 0.5 });
  expect(shareAccepted(itemsOf(minute), byKey(reviews), 1)).toEqual({ of: 1, share: 0 });
});

test("a window keeps the end that is not given, and the clip's own ends to the microsecond", () => {
  const fine = { ...clip("2025-09-12T10:00:00.5Z"), start: "2025-09-12T10:00:00.500250Z" };
  expect(keptWindow(fine, fine, { to: 1.001 })).toEqual({ start: fine.start, end: "2025-09-12T10:00:01.501Z" });
});

test("a kept span stays inside its clip and is never empty", () => {
  expect(keptSpan({ from: 0, to: Infinity }, 10)).toEqual({ from: 0, to: 10 });
  expect(keptSpan({ from: 10, to: 10 }, 10)).toEqual({ from: 9.9, to: 10 });
  expect(keptSpan({ from: 1.23456, to: 1.24 }, 10)).toEqual({ from: 1.235, to: 1.335 });
});
