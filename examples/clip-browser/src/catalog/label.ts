import type { Pair } from "../api/types";
import { asText, remembered, TEMPLATE } from "./pair";

/** The columns that may hold a label, the preferred one first. The library's `ColumnNames` has the same list. */
const COLUMNS = ["label", "labels", "class", "species", "annotation", "category", "calltype", "tag", "tags"];

const rank = (column: string) =>
  COLUMNS.indexOf(
    column
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[^\p{L}\p{Nd}]/gu, ""),
  );

/** Those of these columns that may hold a label, the preferred one first. */
export const labelColumns = (columns: string[]) =>
  columns
    .filter((column) => rank(column) >= 0)
    .sort()
    .sort((a, b) => rank(a) - rank(b));

/** The label that `orcaclip export` gives the pair; empty if it has none. */
export const labelOf = remembered((pair) => {
  const [column] = labelColumns(Object.keys(pair));
  return column === undefined ? "" : asText(pair[column]);
});

/** The pair as the store will have it with this label. */
export function withLabel(pair: Pair, label: string): Pair {
  if (label === labelOf(pair)) return pair;
  const replaced = labelColumns(Object.keys(pair)).filter((column) => !label || rank(column) === 0);
  const kept = Object.entries(pair).filter(([column]) => !replaced.includes(column));
  return { ...(Object.fromEntries(kept) as Pair), ...(label && { label }) };
}

const namesIn = (label: string) => [...new Set(label.split(";").map((name) => name.trim()))].filter(Boolean);

const captionOf = (label: string) => `An underwater recording of ${namesIn(label).join(" and ").replaceAll("_", " ")}`;

/** The text that goes with another label: made again if it was made from the label, and else the same. */
export function textWithLabel(pair: Pair, label: string): string {
  const own = labelOf(pair);
  if (!own || namesIn(label).length === 0) return pair.text;
  if (pair.text === captionOf(own)) return captionOf(label);
  const parts = (asText(pair[TEMPLATE]) || "{label}").split("{label}");
  return parts.join(own) === pair.text ? parts.join(label.trim()) : pair.text;
}
