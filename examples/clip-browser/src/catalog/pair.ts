import type { Pair } from "../api/types";
import { asWords } from "./words";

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

/** Says how a pair's text was made from its label. It is of no interest to a reader. */
export const TEMPLATE = "caption_template";

/** Remembers a function's answer for each pair, since the filters ask again at every keystroke. */
export function remembered(work: (pair: Pair) => string) {
  const answers = new WeakMap<Pair, string>();
  return (pair: Pair) => {
    const answer = answers.get(pair) ?? work(pair);
    answers.set(pair, answer);
    return answer;
  };
}

/** In lower case; empty if there is none. */
export const categoryOf = remembered((pair) => columnOf(pair, "category").toLowerCase());

/** The words of the text and the carried columns, a line each so that no phrase runs from one into the next. */
export const wordsOf = remembered((pair) =>
  [pair.text, ...otherColumns(pair).flatMap(([column, value]) => (column === TEMPLATE ? [] : [value]))]
    .map(asWords)
    .join("\n"),
);

/** NaN unless the cell is a number, with a decimal point or comma. */
export function numberIn(pair: Pair, column: string): number {
  const cell = asText(pair[column]).trim().replace(",", ".");
  return /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(cell) ? Number(cell) : NaN;
}
