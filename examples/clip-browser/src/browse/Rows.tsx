import { memo, type ReactNode } from "react";
import { Link, useRoute } from "wouter";
import { categoriesOf, gapsOf, routeOf, type Clip } from "../catalog/clip";
import type { ClipEvent } from "../catalog/events";
import * as format from "../catalog/format";
import { PlayButton } from "../player/PlayButton";

interface ClipRowProps {
  clip: Clip;
  inEvent: boolean;
  isCursor: boolean;
  onFocus: (id: string) => void;
}

export const ClipRow = memo(function ClipRow({ clip, inEvent, isCursor, onFocus }: ClipRowProps) {
  const gaps = gapsOf(clip);
  const text = clip.texts.map(({ pair }) => pair.text).join("  ·  ");
  return (
    <div className={inEvent ? "row in-event" : "row"} onFocus={() => onFocus(clip.id)}>
      <PlayButton clip={clip} tabIndex={-1} />
      <RowLink href={routeOf(clip)} tabIndex={isCursor ? 0 : -1}>
        <span className="where">
          <time dateTime={clip.start}>
            {format.dayTime(clip.startMs)}
            <span> UTC</span>
          </time>
          <span className="feed">{clip.feedName}</span>
        </span>
        <span className={text ? "text" : "text muted"} title={text}>
          <bdi>{text || "No text"}</bdi>
        </span>
        <span className="tags">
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
        </span>
        <span className="length">{format.length(clip.duration_s)}</span>
      </RowLink>
    </div>
  );
});

function RowLink({ href, tabIndex, children }: { href: string; tabIndex: number; children: ReactNode }) {
  const [open] = useRoute(href);
  return (
    <Link href={href} tabIndex={tabIndex} aria-current={open ? "page" : undefined}>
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
