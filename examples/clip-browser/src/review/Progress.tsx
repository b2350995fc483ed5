import { useMemo } from "react";
import type { Verdict } from "../api/types";
import { filterClips, isFiltering, NO_FILTERS } from "../catalog/filters";
import { number } from "../catalog/format";
import { setFilters, useClips, useFilters } from "../state/data";
import { reviewsStore, useReviews } from "../state/reviews";
import { countVerdicts, itemsOf } from "./queue";

const NAMES = { "": "All", unreviewed: "Unreviewed", accepted: "Accepted", rejected: "Rejected" };

/** What is left of the pairs that pass the other filters, and a filter for each verdict. */
export function Progress() {
  const clips = useClips();
  const filters = useFilters();
  const items = useMemo(() => {
    const others = { ...filters, verdict: "" };
    const { reviews } = reviewsStore.getState();
    return itemsOf(filterClips(clips, others, reviews), others, reviews);
  }, [clips, filters]);
  const reviews = useReviews();
  const counts = useMemo(() => countVerdicts(items, reviews), [items, reviews]);
  const width = (verdict: Verdict) => ({ width: `${(100 * counts[verdict]) / (items.length || 1)}%` });
  return (
    <div className="progress">
      <h1>{number(counts.unreviewed)} left to review</h1>
      {isFiltering({ ...filters, verdict: "" }) && (
        <button className="quiet clear" onClick={() => setFilters({ ...NO_FILTERS, verdict: filters.verdict })}>
          Clear the filters
        </button>
      )}
      <div className="choice" role="group" aria-label="Show pairs">
        {(["", "unreviewed", "accepted", "rejected"] as const).map((verdict) => (
          <button
            key={verdict}
            aria-pressed={filters.verdict === verdict}
            onClick={() => setFilters({ ...filters, verdict })}
          >
            {NAMES[verdict]} <b>{number(verdict ? counts[verdict] : items.length)}</b>
          </button>
        ))}
      </div>
      <div className="bar">
        <i className="accepted" style={width("accepted")} />
        <i className="rejected" style={width("rejected")} />
      </div>
    </div>
  );
}
