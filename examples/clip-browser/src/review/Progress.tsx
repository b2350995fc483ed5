import { LayoutGrid, Square } from "lucide-react";
import { useMemo } from "react";
import { Link, useRoute } from "wouter";
import type { Verdict } from "../api/types";
import { filterClips, isFiltering, NO_FILTERS, textTest } from "../catalog/filters";
import { number } from "../catalog/format";
import { setFilters, useClips, useFilters, useItems } from "../state/data";
import { currentReviews, useReviews } from "../state/reviews";
import { countVerdicts, shareAccepted } from "./queue";

const NAMES = { "": "All", unreviewed: "Unreviewed", accepted: "Accepted", rejected: "Rejected", unsure: "Unsure" };
const RECENT = 20;

const percent = (share: number) => `${Math.round(100 * share)}%`;

/** What is left of the pairs that pass the other filters, how many were good, and a filter for each verdict. */
export function Progress() {
  const clips = useClips();
  const filters = useFilters();
  const listed = useItems();
  const items = useMemo(() => {
    const others = { ...filters, verdict: "" };
    const passes = textTest(others, currentReviews());
    return filterClips(clips, others, currentReviews()).flatMap((clip) =>
      clip.texts.filter(passes).map((text) => ({ clip, text })),
    );
  }, [clips, filters]);
  const reviews = useReviews();
  const counts = useMemo(() => countVerdicts(items, reviews), [items, reviews]);
  const recent = useMemo(() => shareAccepted(listed, reviews, RECENT), [listed, reviews]);
  const judged = items.length - counts.unreviewed;
  const width = (verdict: Verdict) => ({ width: `${(100 * counts[verdict]) / (items.length || 1)}%` });
  const [inGrid] = useRoute("/grid");
  return (
    <div className="progress">
      <h1>{number(counts.unreviewed)} left to review</h1>
      <p className="muted share" role="status" aria-label="Share accepted">
        {judged > 0 && `${percent(counts.accepted / judged)} accepted`}
        {judged > RECENT &&
          recent.of === RECENT &&
          ["", "unreviewed"].includes(filters.verdict) &&
          `, ${percent(recent.share)} of the last ${RECENT}`}
      </p>
      {isFiltering({ ...filters, verdict: "" }) && (
        <button className="quiet clear" onClick={() => setFilters({ ...NO_FILTERS, verdict: filters.verdict })}>
          Clear the filters
        </button>
      )}
      <Link href={inGrid ? "/review" : "/grid"} className="button view">
        {inGrid ? <Square /> : <LayoutGrid />} {inGrid ? "One by one" : "Grid"}
      </Link>
      {!inGrid && (
        <div className="choice" role="group" aria-label="Show pairs">
          {(["", "unreviewed", "accepted", "rejected", "unsure"] as const).map((verdict) => (
            <button
              key={verdict}
              aria-pressed={filters.verdict === verdict}
              onClick={() => setFilters({ ...filters, verdict })}
            >
              {NAMES[verdict]} <b>{number(verdict ? counts[verdict] : items.length)}</b>
            </button>
          ))}
        </div>
      )}
      <div className="bar">
        {(["accepted", "unsure", "rejected"] as const).map((verdict) => (
          <i key={verdict} className={verdict} style={width(verdict)} />
        ))}
      </div>
    </div>
  );
}
