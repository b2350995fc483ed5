import { createStore, useStore } from "zustand";
import { asApiError, getClips, getFeeds } from "../api/client";
import type { Feed, Listing, Skipped } from "../api/types";
import { categoriesOf, toClip, type Clip } from "../catalog/clip";
import { groupEvents } from "../catalog/events";
import { filterClips, NO_FILTERS, type Filters } from "../catalog/filters";
import { summarise } from "../catalog/summary";
import { applied, sliceHook, type Update } from "./slices";

export type Order = "newest" | "oldest";

/** Everything that follows from the clips, the filters and the order. `filtered` is in the order of the list. */
function derive(clips: Clip[], filters: Filters, order: Order) {
  const events = groupEvents(filterClips(clips, filters));
  if (order === "newest") events.reverse();
  return {
    clips,
    filters,
    order,
    events,
    filtered: events.flatMap((e) => e.clips),
    summary: summarise(events, filters),
  };
}

interface Data extends ReturnType<typeof derive> {
  loaded: boolean;
  /** Why the last refresh failed. The clips from before it stay. */
  error: string | null;
  etag: string | null;
  byId: Map<string, Clip>;
  skipped: Skipped[];
  /** The built-in feeds, and any other that the store has. */
  feeds: Feed[];
  feedsInStore: Feed[];
  categories: string[];
}

export const dataStore = createStore<Data>(() => ({
  ...derive([], NO_FILTERS, "newest"),
  loaded: false,
  error: null,
  etag: null,
  byId: new Map(),
  skipped: [],
  feeds: [],
  feedsInStore: [],
  categories: [],
}));

export const useIsLoaded = sliceHook(dataStore, "loaded");
export const useLoadError = sliceHook(dataStore, "error");
export const useSkipped = sliceHook(dataStore, "skipped");
export const useFeeds = sliceHook(dataStore, "feeds");
export const useFeedsInStore = sliceHook(dataStore, "feedsInStore");
export const useCategories = sliceHook(dataStore, "categories");
export const useFilters = sliceHook(dataStore, "filters");
export const useOrder = sliceHook(dataStore, "order");
export const useEvents = sliceHook(dataStore, "events");
export const useSummary = sliceHook(dataStore, "summary");
export const useClipCount = () => useStore(dataStore, (data) => data.clips.length);
export const useHasMatches = () => useStore(dataStore, (data) => data.filtered.length > 0);
export const useClip = (id: string) => useStore(dataStore, (data) => data.byId.get(id));

/** The clip `step` places from this one in the list. From a clip that is not listed, forward leads to the first. */
export function neighbour(filtered: Clip[], id: string | undefined, step: 1 | -1): Clip | undefined {
  return filtered[filtered.findIndex((clip) => clip.id === id) + step];
}

export const useNeighbour = (id: string | undefined, step: 1 | -1) =>
  useStore(dataStore, (data) => neighbour(data.filtered, id, step));

export const setFilters = (update: Update<Filters>) =>
  dataStore.setState(({ clips, filters, order }) => derive(clips, applied(update, filters), order));

export const setOrder = (update: Update<Order>) =>
  dataStore.setState(({ clips, filters, order }) => derive(clips, filters, applied(update, order)));

export function receive(listing: Listing, known: Feed[]) {
  const names = new Map(known.map((feed) => [feed.feedSlug, feed.name]));
  const clips = listing.clips.map((entry) => toClip(entry, names.get(entry.feedSlug) ?? entry.feedSlug));
  const inStore = new Map(clips.map((clip) => [clip.feedSlug, clip.feedName]));
  const sorted = (feeds: Map<string, string>) =>
    [...feeds].map(([feedSlug, name]) => ({ feedSlug, name })).sort((a, b) => a.name.localeCompare(b.name, "en"));
  dataStore.setState(({ filters, order }) => ({
    ...derive(clips, filters, order),
    loaded: true,
    byId: new Map(clips.map((clip) => [clip.id, clip])),
    skipped: listing.skipped,
    feeds: sorted(new Map([...names, ...inStore])),
    feedsInStore: sorted(inStore),
    categories: [...new Set(clips.flatMap(categoriesOf))].sort(),
  }));
}

let refreshing = Promise.resolve();

/** Fetches the list if it has changed. Calls take turns, so an older answer never replaces a newer one. */
export function refresh(): Promise<void> {
  refreshing = refreshing.then(async () => {
    try {
      const listing = await getClips(dataStore.getState().etag);
      if (listing) receive(listing, await getFeeds());
      dataStore.setState(({ etag }) => ({ error: null, etag: listing ? listing.etag : etag }));
    } catch (error) {
      dataStore.setState({ error: asApiError(error).message });
    }
  });
  return refreshing;
}
