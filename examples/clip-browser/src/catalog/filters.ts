import { fold, type Clip, type Text } from "./clip";
import { DAY_MS } from "./format";

/** An empty string lets everything through. `from` and `to` are UTC days, both included. */
export interface Filters {
  words: string;
  feed: string;
  category: string;
  from: string;
  to: string;
}

export const NO_FILTERS: Filters = { words: "", feed: "", category: "", from: "", to: "" };

export const isFiltering = (filters: Filters) => Object.values(filters).some(Boolean);

/** Every word and "quoted phrase" must be in the text, and none that has a minus before it. */
export function textTest({ words, category }: Filters): (text: Omit<Text, "pair">) => boolean {
  const terms = [...fold(words).matchAll(/(-?)(?:["“]([^"”]*)["”]?|(\S+))/g)]
    .map(([, minus, phrase, word]) => ({ wanted: !minus, term: phrase ?? word ?? "" }))
    .filter(({ term }) => term !== "" && term !== "-");
  return (text) =>
    (!category || text.category === category) &&
    terms.every(({ wanted, term }) => text.folded.includes(term) === wanted);
}

const NO_TEXT = { category: "", folded: "" };

/** A clip belongs to the day on which it starts, as in the store. One of its texts must pass both words and category. */
export function filterClips(clips: Clip[], filters: Filters): Clip[] {
  const from = filters.from ? Date.parse(filters.from) : -Infinity;
  const until = filters.to ? Date.parse(filters.to) + DAY_MS : Infinity;
  const passes = textTest(filters);
  return clips.filter(
    (clip) =>
      (!filters.feed || clip.feedSlug === filters.feed) &&
      clip.startMs >= from &&
      clip.startMs < until &&
      (clip.texts.length ? clip.texts.some(passes) : passes(NO_TEXT)),
  );
}
