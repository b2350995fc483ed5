import { pairOf, verdictOf, type Clip, type Reviews, type Text } from "./clip";
import { DAY_MS } from "./format";
import { categoryOf, wordsOf } from "./pair";
import { wordTest } from "./words";

/** An empty string lets everything through. `from` and `to` are UTC days, both included. */
export interface Filters {
  words: string;
  feed: string;
  category: string;
  verdict: string;
  from: string;
  to: string;
}

export const NO_FILTERS: Filters = { words: "", feed: "", category: "", verdict: "", from: "", to: "" };

export const isFiltering = (filters: Filters) => Object.values(filters).some(Boolean);

/** Without a text, the test is that of a clip that has none. */
export function textTest({ words, category, verdict }: Filters, reviews: Reviews): (text?: Text) => boolean {
  const hasWords = wordTest(words);
  return (text) =>
    text
      ? (!verdict || verdictOf(text, reviews) === verdict) &&
        (!category || categoryOf(text.original) === category) &&
        (!words || hasWords(wordsOf(pairOf(text, reviews))))
      : !verdict && !category && hasWords("");
}

/** A clip belongs to the day on which it starts, as in the store. One of its texts must pass the other filters. */
export function filterClips(clips: Clip[], filters: Filters, reviews: Reviews): Clip[] {
  const from = filters.from ? Date.parse(filters.from) : -Infinity;
  const until = filters.to ? Date.parse(filters.to) + DAY_MS : Infinity;
  const passes = textTest(filters, reviews);
  return clips.filter(
    (clip) =>
      (!filters.feed || clip.feedSlug === filters.feed) &&
      clip.startMs >= from &&
      clip.startMs < until &&
      (clip.texts.length ? clip.texts.some(passes) : passes()),
  );
}
