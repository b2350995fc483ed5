import { expect, test } from "vitest";
import { draftOf, requestOf } from "./draft";

const draft = draftOf("bush_point", Date.UTC(2025, 8, 12, 23, 59, 50, 250), 20.5);

test("a draft is in UTC, and may run past midnight", () => {
  expect(requestOf(draft)).toEqual({
    feedSlug: "bush_point",
    start: "2025-09-12T23:59:50.250Z",
    end: "2025-09-13T00:00:10.750Z",
  });
  expect(requestOf({ ...draft, time: " 9:05 " })?.start).toBe("2025-09-12T09:05:00Z");
});

test.each([
  { time: "24:00" },
  { time: "9:05 PM" },
  { time: "" },
  { day: "" },
  { seconds: "0" },
  { seconds: "1,000" },
  { seconds: "-5" },
])("%j asks for nothing", (part) => expect(requestOf({ ...draft, ...part })).toBeNull());
