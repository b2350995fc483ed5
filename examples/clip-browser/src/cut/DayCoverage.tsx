import { ChevronLeft, ChevronRight } from "lucide-react";
import { useCallback } from "react";
import { getCoverage } from "../api/client";
import type { Interval } from "../api/types";
import { useLoaded } from "../api/useLoaded";
import * as format from "../catalog/format";
import { Failure, Spinner } from "../shell/Message";
import { useLongestCut } from "../state/data";
import type { Draft } from "../state/layout";
import { coveredMs, fitted, windowOf } from "./draft";
import { Strip } from "./Strip";

const { DAY_MS } = format;
const CLOSE_UP_MS = 600_000;
const LISTED = 12;

/** Typing a date passes through other dates, and each would cost the archive a day's playlists. */
const SETTLE_MS = 250;

export function DayCoverage({ draft, onChange }: { draft: Draft; onChange: (part: Partial<Draft>) => void }) {
  const { feedSlug } = draft;
  const dayMs = Date.parse(draft.day);
  const {
    value: intervals,
    error,
    retry,
  } = useLoaded(
    useCallback(
      async (signal: AbortSignal) => {
        await new Promise((resolve) => setTimeout(resolve, SETTLE_MS));
        if (Number.isNaN(dayMs)) return [];
        return (await getCoverage(feedSlug, format.iso(dayMs), format.iso(dayMs + DAY_MS), signal)).intervals;
      },
      [feedSlug, dayMs],
    ),
  );
  if (Number.isNaN(dayMs)) return <p className="card muted">Choose a day to see when there is audio.</p>;

  const step = (days: number) => onChange({ day: format.day(dayMs + days * DAY_MS) });
  return (
    <section className="coverage card" aria-label="Coverage">
      <div className="heading">
        <h2>Audio on {draft.day}</h2>
        <button
          type="button"
          className="quiet"
          aria-label="The day before"
          title="The day before"
          onClick={() => step(-1)}
        >
          <ChevronLeft />
        </button>
        <button
          type="button"
          className="quiet"
          aria-label="The day after"
          title="The day after"
          onClick={() => step(1)}
        >
          <ChevronRight />
        </button>
      </div>
      {error ? (
        <Failure retry={retry}>{error}</Failure>
      ) : !intervals ? (
        <p className="actions muted">
          <Spinner /> Reading the day’s playlists
        </p>
      ) : intervals.length === 0 ? (
        <p className="muted">
          This feed has no audio on this day. Choose another day or feed, or press Cut to be shown the nearest audio.
        </p>
      ) : (
        <Covered intervals={intervals} dayMs={dayMs} draft={draft} onChange={onChange} />
      )}
    </section>
  );
}

interface CoveredProps {
  intervals: Interval[];
  dayMs: number;
  draft: Draft;
  onChange: (part: Partial<Draft>) => void;
}

function Covered({ intervals, dayMs, draft, onChange }: CoveredProps) {
  const window = windowOf(draft);
  const longest = useLongestCut();
  const startAt = (ms: number) =>
    onChange({ time: format.time(Math.min(Math.ceil(ms / 1000) * 1000, dayMs + DAY_MS - 1000)) });
  // On a grid, so that the strip holds still under small changes of the start.
  const grid = CLOSE_UP_MS / 2;
  const closeFrom =
    window && format.clamp(Math.round(window.startMs / grid) * grid - grid, dayMs, dayMs + DAY_MS - CLOSE_UP_MS);
  return (
    <>
      <p className="muted">
        {format.length(coveredMs(intervals, dayMs, dayMs + DAY_MS) / 1000)} in all. Click a strip to set the start, or
        drag to set the length too.
      </p>
      {[
        { from: dayMs, to: dayMs + DAY_MS },
        ...(closeFrom === null ? [] : [{ from: closeFrom, to: closeFrom + CLOSE_UP_MS }]),
      ].map(({ from, to }, index) => (
        <Strip
          key={index}
          from={from}
          to={to}
          intervals={intervals}
          window={window}
          onStart={startAt}
          onWindow={(start, end) =>
            onChange({
              time: format.time(start),
              seconds: String(format.clamp(Math.round((end - start) / 1000), 1, longest)),
            })
          }
        />
      ))}
      <div className="actions">
        {intervals.slice(0, LISTED).map(({ start, end }) => (
          <button
            key={start}
            type="button"
            className="interval"
            title="Start here"
            onClick={() => onChange(fitted({ start, end }, Math.min(longest, Number(draft.seconds))))}
          >
            {format.time(Date.parse(start))} to{" "}
            {Date.parse(end) === dayMs + DAY_MS ? "24:00:00" : format.time(Date.parse(end))}
          </button>
        ))}
        {intervals.length > LISTED && <small className="muted">and {intervals.length - LISTED} more</small>}
      </div>
      {window && <Verdict intervals={intervals} from={window.startMs} to={window.endMs} midnight={dayMs + DAY_MS} />}
    </>
  );
}

function Verdict({
  intervals,
  from,
  to,
  midnight,
}: {
  intervals: Interval[];
  from: number;
  to: number;
  midnight: number;
}) {
  const until = Math.min(to, midnight);
  const covered = coveredMs(intervals, from, until);
  const missing = until - from - covered;
  const longest = useLongestCut();
  if (to - from > 1000 * longest) {
    return (
      <p role="status" className="notice warn">
        This server cuts at most {format.length(longest)}. Choose less, or raise --max-clip-hours.
      </p>
    );
  }
  const rest = to > midnight ? " The part after midnight is not shown here." : "";
  return (
    <p role="status" className={missing > 0 ? "notice warn" : undefined}>
      {missing <= 0
        ? `The playlists cover this window${rest && " up to midnight"}.`
        : covered === 0
          ? "This window has no audio. Choose a start within one of the times above."
          : `${format.length(missing / 1000)} of this window has no audio.`}
      {rest}
    </p>
  );
}
