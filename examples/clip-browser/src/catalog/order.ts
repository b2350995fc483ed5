import type { Pair } from "../api/types";
import { asText, isColumn, numberIn, otherColumns } from "./pair";

/** "newest", "oldest", or a column after "highest:" or "lowest:". Empty leaves the choice to `usualOrder`. */
export type Order = string;

export const columnIn = (order: Order) => /^(?:highest|lowest):(.+)$/s.exec(order)?.[1];

/** A model's candidates come best first, and anything else newest first. */
export function usualOrder(numericColumns: string[]): Order {
  const confidence = numericColumns.find((column) => isColumn(column, "confidence"));
  return confidence ? `highest:${confidence}` : "newest";
}

/** The columns in which most cells are numbers. */
export function numericColumnsOf(pairs: Pair[]): string[] {
  const lead = new Map<string, number>();
  for (const pair of pairs) {
    for (const [column] of otherColumns(pair))
      lead.set(column, (lead.get(column) ?? 0) + (Number.isNaN(numberIn(pair, column)) ? -1 : 1));
  }
  return [...lead].flatMap(([column, by]) => (by > 0 ? [column] : [])).sort();
}

/** Sorts by the order's column, if it has one. What has several pairs goes by its best, and what has no number last. */
export function sortedBy<T>(order: Order, things: T[], pairsOf: (thing: T) => Pair[]): T[] {
  const column = columnIn(order);
  if (column === undefined) return things;
  const sign = order.startsWith("highest") ? -1 : 1;
  const placeOf = (thing: T) =>
    Math.min(
      Number.MAX_VALUE,
      ...pairsOf(thing)
        .map((pair) => sign * numberIn(pair, column))
        .filter(Number.isFinite),
    );
  return things
    .map((thing) => ({ thing, place: placeOf(thing) }))
    .sort((a, b) => a.place - b.place)
    .map(({ thing }) => thing);
}

/** The pair's cell in the order's column, in a few digits; empty if there is none. */
export function shownValue(order: Order, pair: Pair): string {
  const column = columnIn(order) ?? "";
  const value = numberIn(pair, column);
  return Number.isNaN(value) || Number.isInteger(value) ? asText(pair[column]) : String(Number(value.toPrecision(4)));
}
