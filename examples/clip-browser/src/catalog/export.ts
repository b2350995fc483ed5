import type { Pair } from "../api/types";
import type { Clip } from "./clip";
import { textTest, type Filters } from "./filters";

/** Of a clip with several texts, only those that pass the filters. By feed and then by time, as in the store. */
export function filteredPairs(filtered: Clip[], filters: Filters): Pair[] {
  const passes = textTest(filters);
  return filtered
    .toSorted((a, b) => Number(a.feedSlug > b.feedSlug) - Number(a.feedSlug < b.feedSlug) || a.startMs - b.startMs)
    .flatMap((clip) => clip.texts.filter(passes).map((text) => text.pair));
}

const OWN_KEYS = new Set(["text", "url", "id", "feedSlug", "start", "end", "file_name"]);

const asText = (value: unknown) => (typeof value === "string" ? value : value == null ? "" : JSON.stringify(value));

/** The columns that a pair took over from its manifest. */
export const otherColumns = (pair: Pair) =>
  Object.entries(pair)
    .filter(([column]) => !OWN_KEYS.has(column))
    .map(([column, value]) => [column, asText(value)] as const);

const FORMULA = /^'*[=+\-@＝＋－＠]/;

/**
 * A cell that a spreadsheet would run as a formula gets an apostrophe. `orcaclip batch` takes it off again in a file
 * with the column orcaclip_error, as it does in its own manifests of failed rows.
 */
export function toManifest(pairs: Pair[]): string {
  const others = new Set(pairs.flatMap((pair) => otherColumns(pair).map(([column]) => column)));
  const header = ["feedSlug", "start", "end", "text", ...others];
  const cellsOf = (pair: Pair) => header.map((column) => (Object.hasOwn(pair, column) ? asText(pair[column]) : ""));
  const rows = [header, ...pairs.map(cellsOf)];
  if (rows.some((row) => row.some((cell) => FORMULA.test(cell)))) {
    rows.forEach((row, index) => row.push(index ? "" : "orcaclip_error"));
  }
  const quoted = (cell: string) => `"${FORMULA.test(cell) ? "'" : ""}${cell.replaceAll('"', '""')}"`;
  // Without the byte-order mark, Excel reads UTF-8 as a code page.
  return `\uFEFF${rows.map((row) => `${row.map(quoted).join(",")}\r\n`).join("")}`;
}

export const EXPORTS = [
  {
    file: "pairs.json",
    purpose: "Texts and URLs, in the store's own format",
    type: "application/json",
    write: (pairs: Pair[]) => `${JSON.stringify({ schema_version: 1, pairs }, null, 2)}\n`,
  },
  { file: "pairs.csv", purpose: "For a spreadsheet, or for orcaclip batch", type: "text/csv", write: toManifest },
];
