// @vitest-environment jsdom
import { act, cleanup, render, screen } from "@testing-library/react";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { entry } from "../catalog/examples";
import { NO_FILTERS } from "../catalog/filters";
import { App } from "../shell/App";
import { dataStore, receive, setFilters } from "../state/data";
import { setChartOpen, setFiltersOpen, setSpectrogramSettings } from "../state/layout";
import { nowPlayingStore, setContinuous, setGainDb, setPosition, skip, toggleCurrent } from "../state/nowPlaying";

// The list calls useVirtualizer once a render, and each row calls gapsOf once a render.
vi.mock("@tanstack/react-virtual", { spy: true });
vi.mock("../catalog/clip", { spy: true });
// jsdom plays nothing, and has no server to ask. The end-to-end test has both.
vi.mock("../player/engine");
vi.mock("../api/client", { spy: true });
const { useVirtualizer } = await import("@tanstack/react-virtual");
const { gapsOf } = await import("../catalog/clip");
const { getClips } = await import("../api/client");
const renders = () => ({
  list: vi.mocked(useVirtualizer).mock.calls.length,
  rows: vi.mocked(gapsOf).mock.calls.length,
});

beforeEach(async () => {
  vi.stubGlobal(
    "ResizeObserver",
    class {
      observe = vi.fn();
      unobserve = vi.fn();
      disconnect = vi.fn();
    },
  );
  vi.spyOn(Element.prototype, "clientHeight", "get").mockReturnValue(600);
  vi.spyOn(HTMLCanvasElement.prototype, "getContext").mockReturnValue(null);
  vi.mocked(getClips).mockReturnValue(new Promise(() => undefined));
  const clips = Array.from({ length: 16_000 }, (_, i) =>
    entry(new Date(i * 600_000).toISOString(), 60, [{ text: `call ${i}` }]),
  );
  setFilters(NO_FILTERS);
  receive({ clips, skipped: [], max_clip_s: 3600 }, { reviews: [], trims: [] }, []);
  await act(() => Promise.resolve(render(<App />)));
  vi.clearAllMocks();
}, 60_000);

afterEach(cleanup);

test("playback and layout changes render neither the list nor a row", () => {
  const changes: (() => void)[] = [
    toggleCurrent,
    () => expect(skip(1)).toBe(true),
    () => setPosition((seconds) => seconds + 12),
    () => setGainDb((db) => db + 6),
    () => setContinuous(true),
    () => setChartOpen((open) => !open),
    () => setFiltersOpen(true),
    () => setSpectrogramSettings((settings) => ({ ...settings, logarithmic: true })),
  ];
  for (const change of changes) act(change);

  expect(renders()).toEqual({ list: 0, rows: 0 });
  // The page did follow them.
  expect(screen.getByText("0:12")).toBeDefined();
  expect(screen.getByText("+6 dB")).toBeDefined();
  expect(screen.getByLabelText("Pause this clip").parentElement?.textContent).toContain("call 15998");
  expect(nowPlayingStore.getState().clip).toBe(dataStore.getState().filtered[1]);
});

test("a filter does render the list, but only the rows in view", () => {
  act(() => setFilters((filters) => ({ ...filters, words: '"call 2*"' })));

  expect(dataStore.getState().summary.clips).toBe(1111);
  expect(renders().list).toBeGreaterThan(0);
  expect(renders().rows).toBeGreaterThan(5);
  expect(renders().rows).toBeLessThan(30);
});
