import { createStore, useStore } from "zustand";
import { asApiError, getClips, getFeeds, getReviews, type Tagged } from "../api/client";
import type { Feed, Listing, ReviewList, Skipped } from "../api/types";
import { categoriesOf, isLeftOut, toClip, withOriginals, type Clip, type Reviews } from "../catalog/clip";
import { eventOf, groupEvents } from "../catalog/events";
import { filterClips, NO_FILTERS, textTest, type Filters } from "../catalog/filters";
import { labelOf, withLabel } from "../catalog/label";
import { columnIn, numericColumnsOf, sortedBy, usualOrder, type Order } from "../catalog/order";
import { keyOf } from "../catalog/pair";
import { summarise } from "../catalog/summary";
import { currentReviews, machine } from "./reviews";
import { applied, sliceHook, type Update } from "./slices";

interface Given {
  clips: Clip[];
  numericColumns: string[];
  filters: Filters;
  chosenOrder: Order;
}

/** Everything that follows. `filtered` are the listed clips and `items` their pairs; a verdict moves none of them. */
function derive({ clips, numericColumns, filters, chosenOrder }: Given) {
  const order = chosenOrder || usualOrder(numericColumns);
  const passes = textTest(filters, currentReviews());
  const byTime = groupEvents(filterClips(clips, filters, currentReviews()));
  if (order !== "oldest") byTime.reverse();
  const filtered = sortedBy(
    order,
    byTime.flatMap((event) => event.clips),
    (clip) => clip.texts.filter(passes).map((text) => text.original),
  );
  const pairs = filtered.flatMap((clip) => clip.texts.filter(passes).map((text) => ({ clip, text })));
  return {
    clips,
    numericColumns,
    filters,
    chosenOrder,
    order,
    events: columnIn(order) ? filtered.map(eventOf) : byTime,
    filtered,
    items: sortedBy(order, pairs, ({ text }) => [text.original]),
    summary: summarise(byTime),
  };
}

interface Data extends ReturnType<typeof derive> {
  loaded: boolean;
  /** Why the last refresh failed. The clips from before it stay. */
  error: string | null;
  byId: Map<string, Clip>;
  byTextKey: Map<string, Clip>;
  skipped: Skipped[];
  longestCut: number;
  /** The built-in feeds, and any other that the store has. */
  feeds: Feed[];
  feedsInStore: Feed[];
  categories: string[];
  /** The labels that the keys 1 to 9 give. */
  labels: string[];
}

export const dataStore = createStore<Data>(() => ({
  ...derive({ clips: [], numericColumns: [], filters: NO_FILTERS, chosenOrder: "" }),
  loaded: false,
  error: null,
  byId: new Map(),
  byTextKey: new Map(),
  skipped: [],
  longestCut: Infinity,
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
export const useNumericColumns = sliceHook(dataStore, "numericColumns");
export const useLongestCut = sliceHook(dataStore, "longestCut");
export const useItems = sliceHook(dataStore, "items");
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
  dataStore.setState((data) => derive({ ...data, filters: applied(update, data.filters) }));

export const setOrder = (chosenOrder: Order) => dataStore.setState((data) => derive({ ...data, chosenOrder }));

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

/** `before` are the confirmed reviews at the time when these were asked for. */
export function receive(listing: Listing, logged: ReviewList, known: Feed[], before: Reviews = new Map()) {
  // A rerun of the manifest may have changed a pair's URL or columns, though not its label, since its review was logged.
  const stored = new Map(listing.clips.flatMap((entry) => entry.pairs).map((pair) => [keyOf(pair), pair]));
  const refreshed = logged.reviews.map((it) => ({
    ...it,
    pair: withLabel((!isLeftOut(it.verdict) && stored.get(keyOf(it.pair))) || it.pair, labelOf(it.pair)),
  }));
  machine.receive(refreshed, before);
  const { entries, onlyTrims } = withOriginals(listing.clips, { ...logged, reviews: refreshed });
  const names = new Map(known.map((feed) => [feed.feedSlug, feed.name]));
  const clips = entries.map((entry) => toClip(entry, names.get(entry.feedSlug) ?? entry.feedSlug));
  const inStore = new Map(clips.map((clip) => [clip.feedSlug, clip.feedName]));
  const sorted = (feeds: Map<string, string>) =>
    [...feeds].map(([feedSlug, name]) => ({ feedSlug, name })).sort((a, b) => a.name.localeCompare(b.name, "en"));
  dataStore.setState((data) => ({
    ...derive({
      ...data,
      clips: clips.filter((clip) => !onlyTrims.has(clip.id)),
      numericColumns: numericColumnsOf(entries.flatMap((entry) => entry.pairs)),
    }),
    loaded: true,
    byId: new Map(clips.map((clip) => [clip.id, clip])),
    byTextKey: new Map(clips.flatMap((clip) => clip.texts.map(({ key }) => [key, clip]))),
    skipped: listing.skipped,
    longestCut: listing.max_clip_s,
    feeds: sorted(new Map([...names, ...inStore])),
    feedsInStore: sorted(inStore),
    categories: [...new Set(clips.flatMap(categoriesOf))].sort(),
  }));
  const labels = [...stored.values()].map(labelOf);
  addLabels(commonestFirst(labels.filter(Boolean)).slice(0, MOST_LABELS).sort());
}

let refreshing = Promise.resolve();
let shown: [Tagged<Listing>, Tagged<ReviewList>] | undefined;

/** Fetches the clips and the reviews if they have changed. Calls take turns, so an older answer never replaces a newer one. */
export function refresh(): Promise<void> {
  refreshing = refreshing.then(async () => {
    try {
      const { confirmed } = machine.store.getState();
      // In this order, every corrected pair in the listing comes with its review.
      const listing = await getClips(shown?.[0]);
      const reviews = await getReviews(shown?.[1]);
      if (listing !== shown?.[0] || reviews !== shown[1]) {
        receive(listing.value, reviews.value, await getFeeds(), confirmed);
        shown = [listing, reviews];
      }
      dataStore.setState({ error: null });
    } catch (error) {
      dataStore.setState({ error: asApiError(error).message });
    }
  });
  return refreshing;
}
