import type { Pair } from "../api/types";
import { columnIn, shownValue, sortedBy } from "../catalog/order";
import { useOrder } from "../state/data";

/** The number by which the list is ordered, for the first of these pairs in that order. */
export function OrderValue({ pairs, named = false }: { pairs: Pair[]; named?: boolean }) {
  const order = useOrder();
  const [pair] = sortedBy(order, pairs, (it) => [it]);
  const value = pair && shownValue(order, pair);
  if (!value) return null;
  return (
    <span className="tag value" title={columnIn(order)}>
      {named && columnIn(order)} {value}
    </span>
  );
}
