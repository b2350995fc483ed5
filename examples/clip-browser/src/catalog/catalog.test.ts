import { describe, expect, test } from "vitest";
import { groupEvents } from "./events";
import { clip } from "./examples";
import { exportedPairs, toManifest } from "./export";
import { filterClips, NO_FILTERS, type Filters } from "./filters";
import * as format from "./format";
import { summarise } from "./summary";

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
  [{ words: "(pod?" }, [ship]],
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
