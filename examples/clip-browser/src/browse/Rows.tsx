import { memo, type MouseEvent, type ReactNode } from "react";
import { Link, useRoute } from "wouter";
import { categoriesOf, gapsOf, routeOf, type Clip } from "../catalog/clip";
import type { ClipEvent } from "../catalog/events";
import * as format from "../catalog/format";
import { VerdictTag } from "../clip/Texts";
import { PlayButton } from "../player/PlayButton";
import { OrderValue } from "../review/OrderValue";
import { openClip, useIsUnderReview } from "../review/session";
import { useReviewsOf } from "../state/reviews";

interface ClipRowProps {
  clip: Clip;
  inEvent: boolean;
  isCursor: boolean;
  onFocus: (id: string) => void;
}

export const ClipRow = memo(function ClipRow({ clip, inEvent, isCursor, onFocus }: ClipRowProps) {
  const gaps = gapsOf(clip);
  const reviews = useReviewsOf(clip.texts);
  const text = clip.texts.map(({ original }, index) => (reviews[index]?.pair ?? original).text).join("  ·  ");
  const verdicts = new Set(reviews.map((review) => review?.verdict));
  const rejected = verdicts.size === 1 && verdicts.has("rejected");
  return (
    <div className={inEvent ? "row in-event" : "row"} onFocus={() => onFocus(clip.id)}>
      <PlayButton clip={clip} tabIndex={-1} />
      <RowLink clip={clip} tabIndex={isCursor ? 0 : -1}>
        <span className="where">
          <time dateTime={clip.start}>
            {format.dayTime(clip.startMs)}
            <span> UTC</span>
          </time>
          <span className="feed">{clip.feedName}</span>
        </span>
        <span className={rejected ? "text muted struck" : text ? "text" : "text muted"} title={text}>
          <bdi>{text || "No text"}</bdi>
        </span>
        <span className="tags">
          <OrderValue pairs={clip.texts.map(({ original }) => original)} />
          {clip.texts.length > 1 && <span className="texts muted">{clip.texts.length} texts</span>}
          {categoriesOf(clip)
            .slice(0, 2)
            .map((category) => (
              <span key={category} className="tag category">
                {category}
              </span>
            ))}
          {gaps.length > 0 && (
            <span
              className="tag warn"
              title={`${format.length(gaps.reduce((sum, gap) => sum + gap.to - gap.from, 0))} of silence`}
            >
              {format.count(gaps.length, "gap")}
            </span>
          )}
          {[...verdicts].map((verdict) => (
            <VerdictTag key={verdict ?? ""} verdict={verdict} />
          ))}
        </span>
        <span className="length">{format.length(clip.duration_s)}</span>
      </RowLink>
    </div>
  );
});

/** In the review mode, a row with a text opens there. */
function RowLink({ clip, tabIndex, children }: { clip: Clip; tabIndex: number; children: ReactNode }) {
  const [open] = useRoute(routeOf(clip));
  const [reviewing] = useRoute("/review");
  const underReview = useIsUnderReview(clip);
  function onClick(event: MouseEvent) {
    if (!reviewing || clip.texts.length === 0) return;
    event.preventDefault();
    openClip(clip);
  }
  return (
    <Link
      href={routeOf(clip)}
      tabIndex={tabIndex}
      aria-current={open || underReview ? "page" : undefined}
      onClick={onClick}
    >
      {children}
    </Link>
  );
}

export function EventRow({ event }: { event: ClipEvent }) {
  return (
    <div className="event">
      <b>Event at {event.feedName}</b>
      <span>
        {format.count(event.clips.length, "clip")} in {format.length((event.endMs - event.startMs) / 1000)}
      </span>
    </div>
  );
}
