import type { Pair } from "../api/types";
import { isLeftOut, pairOf, verdictOf, type Clip, type Reviews } from "./clip";
import { textTest, type Filters } from "./filters";
import { labelColumns, labelOf } from "./label";
import { asText, keyOf, otherColumns } from "./pair";
import { ravenRows } from "./raven";

/** A pair after its corrections, with the pair and the clip that it came from. */
export interface Exported {
  pair: Pair;
  original: Pair;
  clip: Clip;
}

/** The pairs that pass the filters and are neither rejected nor unsure, each once. By feed and then by time, as in the store. */
export function exportedPairs(filtered: Clip[], filters: Filters, reviews: Reviews): Exported[] {
  const passes = textTest(filters, reviews);
  const all = filtered
    .toSorted((a, b) => Number(a.feedSlug > b.feedSlug) - Number(a.feedSlug < b.feedSlug) || a.startMs - b.startMs)
    .flatMap((clip) =>
      clip.texts
        .filter((text) => passes(text) && !isLeftOut(verdictOf(text, reviews)))
        .map((text) => ({ pair: pairOf(text, reviews), original: text.original, clip })),
    );
  return [...new Map(all.map((it) => [keyOf(it.pair), it])).values()];
}

const FORMULA = /^'*[=+\-@＝＋－＠]/;

/**
 * A cell that a spreadsheet would run as a formula gets an apostrophe. `orcaclip batch` takes it off again in a file
 * with the column orcaclip_error, as it does in its own manifests of failed rows.
 */
export function toManifest(pairs: Pair[]): string {
  const others = new Set(pairs.flatMap((pair) => otherColumns(pair).map(([column]) => column)));
  const header = ["feedSlug", "start", "end", "text", ...others];
  // A manifest's labels all come from one column.
  const [labels] = labelColumns(header);
  const cellsOf = (pair: Pair) =>
    header.map((column) =>
      column === labels ? labelOf(pair) : Object.hasOwn(pair, column) ? asText(pair[column]) : "",
    );
  const rows = [header, ...pairs.map(cellsOf)];
  if (rows.some((row) => row.some((cell) => FORMULA.test(cell)))) {
    rows.forEach((row, index) => row.push(index ? "" : "orcaclip_error"));
  }
  const quoted = (cell: string) => `"${FORMULA.test(cell) ? "'" : ""}${cell.replaceAll('"', '""')}"`;
  // Without the byte-order mark, Excel reads UTF-8 as a code page.
  return `\uFEFF${rows.map((row) => `${row.map(quoted).join(",")}\r\n`).join("")}`;
}

/** Raven has no quoting, so tabs and line breaks become spaces. A space in front keeps a formula or a quote plain text. */
const ravenCell = (cell: string) =>
  (FORMULA.test(cell) || cell.startsWith('"') ? " " : "") + cell.replace(/[\t\r\n]+/g, " ");

export const toRavenTable = (pairs: Exported[]) =>
  ravenRows(pairs)
    .map((row) => `${row.map(ravenCell).join("\t")}\n`)
    .join("");

const bare = (pairs: Exported[]) => pairs.map(({ pair }) => pair);

export const EXPORTS: { file: string; purpose: string; type: string; write: (pairs: Exported[]) => string }[] = [
  {
    file: "pairs.json",
    purpose: "Texts and URLs, in the store's own format",
    type: "application/json",
    write: (pairs) => `${JSON.stringify({ schema_version: 1, pairs: bare(pairs) }, null, 2)}\n`,
  },
  {
    file: "pairs.csv",
    purpose: "For a spreadsheet, or for orcaclip batch",
    type: "text/csv",
    write: (pairs) => toManifest(bare(pairs)),
  },
  { file: "pairs.selections.txt", purpose: "A Raven selection table", type: "text/plain", write: toRavenTable },
];
