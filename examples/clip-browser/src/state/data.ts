import { createStore, useStore } from "zustand";
import { asApiError, getClips, getFeeds, getReviews, type Tagged } from "../api/client";
import type { Feed, Listing, Review, Skipped } from "../api/types";
import { categoriesOf, toClip, withOriginals, type Clip } from "../catalog/clip";
import { groupEvents } from "../catalog/events";
import { filterClips, NO_FILTERS, type Filters } from "../catalog/filters";
import { columnOf, keyOf } from "../catalog/pair";
import { summarise } from "../catalog/summary";
import { receiveReviews, reviewsStore } from "./reviews";
import { applied, sliceHook, type Update } from "./slices";

export type Order = "newest" | "oldest";

/** Everything that follows from the clips, the filters and the order. `filtered` is in the order of the list. */
function derive(clips: Clip[], filters: Filters, order: Order) {
  const events = groupEvents(filterClips(clips, filters, reviewsStore.getState().reviews));
  if (order === "newest") events.reverse();
  return {
    clips,
    filters,
    order,
    events,
    filtered: events.flatMap((e) => e.clips),
    summary: summarise(events),
  };
}

interface Data extends ReturnType<typeof derive> {
  loaded: boolean;
  /** Why the last refresh failed. The clips from before it stay. */
  error: string | null;
  byId: Map<string, Clip>;
  skipped: Skipped[];
  /** The built-in feeds, and any other that the store has. */
  feeds: Feed[];
  feedsInStore: Feed[];
  categories: string[];
  /** The labels that the keys 1 to 9 give. */
  labels: string[];
}

export const dataStore = createStore<Data>(() => ({
  ...derive([], NO_FILTERS, "newest"),
  loaded: false,
  error: null,
  byId: new Map(),
  skipped: [],
  feeds: [],
  feedsInStore: [],
  categories: [],
  labels: [],
}));

export const useIsLoaded = sliceHook(dataStore, "loaded");
export const useLoadError = sliceHook(dataStore, "error");
export const useSkipped = sliceHook(dataStore, "skipped");
export const useFeeds = sliceHook(dataStore, "feeds");
export const useFeedsInStore = sliceHook(dataStore, "feedsInStore");
export const useCategories = sliceHook(dataStore, "categories");
export const useLabels = sliceHook(dataStore, "labels");
export const useClips = sliceHook(dataStore, "clips");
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

const MOST_LABELS = 9;

/** Gives these labels the keys that are still free. A label keeps its key for as long as the tab is open. */
export const addLabels = (more: string[]) =>
  dataStore.setState(({ labels }) => ({
    labels: [...new Set([...labels, ...more.filter(Boolean)])].slice(0, MOST_LABELS),
  }));

function commonestFirst(values: string[]): string[] {
  const counts = new Map<string, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1]).map(([value]) => value);
}

export function receive(listing: Listing, logged: Review[], known: Feed[]) {
  // A rerun of the manifest may have changed a pair's columns or URL since its review was logged.
  const stored = new Map(listing.clips.flatMap((entry) => entry.pairs).map((pair) => [keyOf(pair), pair]));
  const reviews = logged.map((it) => ({
    ...it,
    pair: (it.verdict !== "rejected" && stored.get(keyOf(it.pair))) || it.pair,
  }));
  receiveReviews(reviews);
  const { entries, onlyTrims } = withOriginals(listing.clips, reviews);
  const names = new Map(known.map((feed) => [feed.feedSlug, feed.name]));
  const clips = entries.map((entry) => toClip(entry, names.get(entry.feedSlug) ?? entry.feedSlug));
  const inStore = new Map(clips.map((clip) => [clip.feedSlug, clip.feedName]));
  const sorted = (feeds: Map<string, string>) =>
    [...feeds].map(([feedSlug, name]) => ({ feedSlug, name })).sort((a, b) => a.name.localeCompare(b.name, "en"));
  dataStore.setState(({ filters, order }) => ({
    ...derive(
      clips.filter((clip) => !onlyTrims.has(clip.id)),
      filters,
      order,
    ),
    loaded: true,
    byId: new Map(clips.map((clip) => [clip.id, clip])),
    skipped: listing.skipped,
    feeds: sorted(new Map([...names, ...inStore])),
    feedsInStore: sorted(inStore),
    categories: [...new Set(clips.flatMap(categoriesOf))].sort(),
  }));
  const labels = [...stored.values()].map((pair) => columnOf(pair, "label"));
  addLabels(commonestFirst(labels.filter(Boolean)).slice(0, MOST_LABELS).sort());
}

let refreshing = Promise.resolve();
let shown: [Tagged<Listing>, Tagged<{ reviews: Review[] }>] | undefined;

/** Fetches the clips and the reviews if they have changed. Calls take turns, so an older answer never replaces a newer one. */
export function refresh(): Promise<void> {
  refreshing = refreshing.then(async () => {
    try {
      const before = reviewsStore.getState();
      const [listing, reviews] = await Promise.all([getClips(shown?.[0]), getReviews(shown?.[1])]);
      if (listing !== shown?.[0] || reviews !== shown[1]) {
        const feeds = await getFeeds();
        // An answer from before one of this tab's own decisions would take that decision back.
        if (before.unsaved > 0 || reviewsStore.getState().made !== before.made) return;
        receive(listing.value, reviews.value.reviews, feeds);
        shown = [listing, reviews];
      }
      dataStore.setState({ error: null });
    } catch (error) {
      dataStore.setState({ error: asApiError(error).message });
    }
  });
  return refreshing;
}
