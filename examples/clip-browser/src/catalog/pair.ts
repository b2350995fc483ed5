import type { Pair } from "../api/types";

/** Tells one pair from another. Give it the pair as its manifest did, before any correction. */
export const keyOf = ({ id, text }: { id: string; text: string }) => `${id} ${text}`;

const OWN_KEYS = new Set(["text", "url", "id", "feedSlug", "start", "end", "file_name"]);

export const asText = (value: unknown) =>
  typeof value === "string" ? value : value == null ? "" : JSON.stringify(value);

/** The columns that a pair took over from its manifest. */
export const otherColumns = (pair: Pair) =>
  Object.entries(pair)
    .filter(([column]) => !OWN_KEYS.has(column))
    .map(([column, value]) => [column, asText(value)] as const);

/** A manifest's columns keep their spelling, so "category" may be "Category". */
export const isColumn = (column: string, name: string) => column.trim().toLowerCase() === name;

/** Empty if the pair has no such column. */
export const columnOf = (pair: Pair, name: string) =>
  asText(Object.entries(pair).find(([column]) => isColumn(column, name))?.[1]).trim();

/** Drops case and accents, so that "cafe" finds "Café". */
export const fold = (text: string) =>
  text
    .normalize("NFKD")
    .replace(/\p{Diacritic}/gu, "")
    .toLowerCase();

/** Remembers a function's answer for each pair, since the filters ask again at every keystroke. */
function remembered(work: (pair: Pair) => string) {
  const answers = new WeakMap<Pair, string>();
  return (pair: Pair) => {
    const answer = answers.get(pair) ?? work(pair);
    answers.set(pair, answer);
    return answer;
  };
}

/** In lower case; empty if there is none. */
export const categoryOf = remembered((pair) => columnOf(pair, "category").toLowerCase());

/** The text and the carried columns, folded, a line each so that no phrase runs from one into the next. */
export const wordsOf = remembered((pair) =>
  fold([pair.text, ...otherColumns(pair).map(([, value]) => value)].join("\n")),
);
