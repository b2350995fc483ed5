import { createStore, useStore } from "zustand";
import { persist } from "zustand/middleware";
import type { Clip } from "../catalog/clip";
import type { Span } from "../spectrogram/view";
import { sliceHook, sliceSetter } from "./slices";

export interface SpectrogramSettings {
  /** The top of the frequency axis; 0 for all that the clip has. */
  maxHz: number;
  logarithmic: boolean;
  /** Show each frequency's level above its own median. */
  flatten: boolean;
}

/** What the user has typed into the form that cuts a clip. */
export interface Draft {
  feedSlug: string;
  day: string;
  time: string;
  seconds: string;
  text: string;
  /** The URL of the clip whose rate, channel, format and clock offset to use. */
  like?: string;
}

interface Layout {
  filtersOpen: boolean;
  chartOpen: boolean;
  keysOpen: boolean;
  spectrogram: SpectrogramSettings;
  draft: Draft | null;
  /** By the clip's id. */
  zooms: Record<string, Span>;
}

/** What stays from route to route. The chart's and the spectrogram's settings also outlast the tab. */
export const layoutStore = createStore<Layout>()(
  persist(
    (): Layout => ({
      filtersOpen: false,
      chartOpen: window.innerHeight >= 700,
      keysOpen: false,
      spectrogram: { maxHz: 12_000, logarithmic: false, flatten: false },
      draft: null,
      zooms: {},
    }),
    { name: "orcaclip.layout", version: 1, partialize: ({ chartOpen, spectrogram }) => ({ chartOpen, spectrogram }) },
  ),
);

export const useFiltersOpen = sliceHook(layoutStore, "filtersOpen");
export const useChartOpen = sliceHook(layoutStore, "chartOpen");
export const useKeysOpen = sliceHook(layoutStore, "keysOpen");
export const useSpectrogramSettings = sliceHook(layoutStore, "spectrogram");
export const useDraft = sliceHook(layoutStore, "draft");

export const setFiltersOpen = sliceSetter(layoutStore, "filtersOpen");
export const setChartOpen = sliceSetter(layoutStore, "chartOpen");
export const setKeysOpen = sliceSetter(layoutStore, "keysOpen");
export const setSpectrogramSettings = sliceSetter(layoutStore, "spectrogram");
export const setDraft = sliceSetter(layoutStore, "draft");

export const wholeOf = (clip: Clip): Span => ({ from: 0, to: clip.duration_s });

/** Nothing while the whole clip is shown. */
export const zoomOf = (clip: Clip) => layoutStore.getState().zooms[clip.id];
export const useZoom = (clip: Clip) => useStore(layoutStore, ({ zooms }) => zooms[clip.id]);

export function setZoom(clip: Clip, span: Span) {
  const others = Object.entries(layoutStore.getState().zooms).filter(([id]) => id !== clip.id);
  const zoomed = span.to - span.from < clip.duration_s;
  layoutStore.setState({ zooms: { ...Object.fromEntries(others), ...(zoomed && { [clip.id]: span }) } });
}
