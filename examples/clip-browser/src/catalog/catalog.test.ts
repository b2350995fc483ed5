import { describe, expect, test } from "vitest";
import type { Pair } from "../api/types";
import { groupEvents } from "./events";
import { clip, entry } from "./examples";
import { exportedPairs, toManifest } from "./export";
import { filterClips, NO_FILTERS, type Filters } from "./filters";
import * as format from "./format";
import { labelOf, textWithLabel, withLabel } from "./label";
import { numericColumnsOf, sortedBy, usualOrder } from "./order";
import { summarise } from "./summary";
import { asWords, wordTest } from "./words";

const calls = clip("2025-09-11T23:59:55Z", 10, [
  { text: "J pod calls", category: "WHALE" },
  { text: "Café skiff", Category: "vessel" },
]);
const ship = clip("2025-09-12T00:00:00Z", 1790, [{ text: "Ship, no calls (pod?)" }], "sunset_bay");
const wordless = clip("2025-09-13T00:00:00Z", 1800);
const clips = [calls, ship, wordless];
const NO_REVIEWS = new Map();

test.each<[Partial<Filters>, typeof clips]>([
  [{}, clips],
  [{ feed: "sunset_bay" }, [ship]],
  [{ to: "2025-09-11" }, [calls]],
  [{ from: "2025-09-12", to: "2025-09-12" }, [ship]],
  [{ category: "vessel" }, [calls]],
  [{ words: "CAFE" }, [calls]],
  [{ words: "skiff VESSEL" }, [calls]],
  [{ words: '"skiff vessel"' }, []],
  [{ words: "bush_point" }, []],
  [{ verdict: "unreviewed" }, [calls, ship]],
  [{ words: " calls  pod " }, [calls, ship]],
  [{ words: '"pod calls"' }, [calls]],
  [{ words: "calls -ship" }, [calls]],
  [{ words: "-ship" }, [calls, wordless]],
  [{ words: "(pod?" }, [calls, ship]],
  [{ words: "-" }, clips],
  [{ words: "skiff", category: "whale" }, []],
])("the filters %j", (filters, expected) => {
  expect(filterClips(clips, { ...NO_FILTERS, ...filters }, NO_REVIEWS)).toEqual(expected);
});

describe("events", () => {
  const sizes = (...list: typeof clips) => groupEvents(list).map((event) => event.clips.length);
  const first = clip("2025-09-12T10:00:00Z");

  test("reach three minutes past a clip's end, and no further", () => {
    expect(sizes(first, clip("2025-09-12T10:03:10Z"))).toEqual([2]);
    expect(sizes(first, clip("2025-09-12T10:03:10.001Z"))).toEqual([1, 1]);
  });
  test("chain in any input order, and pass over another feed's clips", () => {
    const other = clip("2025-09-12T10:01:00Z", 10, [], "sunset_bay");
    expect(sizes(clip("2025-09-12T10:06:00Z"), other, first, clip("2025-09-12T10:03:00Z"))).toEqual([3, 1]);
  });
  test("last as long as their longest clip", () => {
    expect(sizes(clip("2025-09-12T09:30:00Z", 3600), first, clip("2025-09-12T10:32:00Z"))).toEqual([3]);
  });
});

test("the summary counts by UTC day", () => {
  expect(summarise(groupEvents(clips))).toEqual({
    clips: 3,
    events: 3,
    seconds: 3600,
    days: [11, 12, 13].map((day) => ({ dayMs: Date.UTC(2025, 8, day), clips: 1 })),
  });
});

test("an export leaves out a listed clip's texts that do not pass", () => {
  const filters = { ...NO_FILTERS, words: "calls" };
  expect(exportedPairs([ship, calls], filters, NO_REVIEWS).map(({ pair }) => pair.text)).toEqual([
    "J pod calls",
    "Ship, no calls (pod?)",
  ]);
});

test("a manifest keeps quotes and line breaks, and disarms formulas", () => {
  const place = { feedSlug: "f", start: "a", end: "b", url: "left out", id: "", file_name: "" };
  expect(
    toManifest([
      { ...place, text: '=1+1, "so"\nthen' },
      { ...place, text: "é", constructor: "x" },
    ]),
  ).toBe(
    '\uFEFF"feedSlug","start","end","text","constructor","orcaclip_error"\r\n' +
      '"f","a","b","\'=1+1, ""so""\nthen","",""\r\n"f","a","b","é","x",""\r\n',
  );
});

test("lengths and positions carry over cleanly", () => {
  expect([0.25, 60, 119.7, 125, 3599.7, 86_400].map(format.length)).toEqual([
    "0.25 s",
    "60 s",
    "2 min",
    "2 min 5 s",
    "1 h",
    "24 h",
  ]);
  expect([format.position(59.999), format.position(3723), format.position(0.29, 2)]).toEqual([
    "0:59",
    "1:02:03",
    "0:00.29",
  ]);
  expect(format.pacificTime(Date.UTC(2025, 8, 12, 3))).toMatch(/Thu,? 20:00 PDT/);
});

test.each([
  ["L pod", "K and L pods", true],
  ["L pod", "J pod calls, loud", false],
  ["ship", "a relationship", false],
  ["ship", "Shipping noise", true],
  ["orca", "Orcasound Lab", false],
  ["orca*", "Orcasound Lab", true],
  ["orca", "the orca's call", true],
  ["whistling", "two whistles", true],
  ["cries", "a cry", true],
  ["buzz", "buzzes", true],
  ["note", "not a call", false],
  ["killer whale", "killer_whale", true],
  ["tromso lodz strasse", "Tromsø, Łódź, Straße", true],
  ["シャチ", "遠くのシャチの声", true],
])("searching for %j in %j gives %j", (query, text, found) => expect(wordTest(query)(asWords(text))).toBe(found));

test("a label comes from the library's columns, and an exported manifest has every label in one", () => {
  const [species, corrected] = entry("2025-09-12T10:00:00Z", 1, [
    { Species: "orca", Tag: "x" },
    { Species: "orca", label: "seal" },
  ]).pairs as [Pair, Pair];
  expect([species, corrected, withLabel(species, "")].map(labelOf)).toEqual(["orca", "seal", ""]);
  expect(
    toManifest([species, corrected])
      .split("\r\n")
      .map((row) => row.split(",").at(-1)),
  ).toEqual(['"label"', '"orca"', '"seal"', ""]);
});

test("a text follows its label only if it was made from it", () => {
  const { pairs } = entry("2025-09-12T10:00:00Z", 1, [
    { text: "An underwater recording of call", label: "call" },
    { text: "call, a close call", class: "call", caption_template: "{label}, a close call" },
    { text: "a call and a boat", label: "call" },
  ]);
  expect(pairs.map((pair) => textWithLabel(pair, "big_ship"))).toEqual([
    "An underwater recording of big ship",
    "big_ship, a close call",
    "a call and a boat",
  ]);
});

test("an order by a column is by number, with the pairs that have none last", () => {
  const { pairs } = entry(
    "2025-09-12T10:00:00Z",
    1,
    ["9", "n/a", "10", "-0,5"].map((Confidence) => ({ Confidence, by: "me" })),
  );
  const cells = (order: string) => sortedBy(order, pairs, (pair) => [pair]).map((pair) => pair.Confidence);
  expect(cells(usualOrder(numericColumnsOf(pairs)))).toEqual(["10", "9", "-0,5", "n/a"]);
  expect(cells("lowest:Confidence")).toEqual(["-0,5", "9", "10", "n/a"]);
});
