import { scaleLinear, scaleUtc } from "d3-scale";
import { count, day, DAY_MS, number } from "../catalog/format";
import type { DayCount } from "../catalog/summary";
import { useBrush } from "../shell/useBrush";
import { useWidth } from "../shell/useWidth";
import { setFilters } from "../state/data";

const [TOP, BASE, HEIGHT] = [20, 72, 90];
const FEWEST_DAYS = 7;

/** Clips by UTC day. A click filters to that day, a drag to that period. */
export function DayChart({ days }: { days: DayCount[] }) {
  const [ref, width] = useWidth();
  const first = days[0]?.dayMs ?? 0;
  const end = (days.at(-1)?.dayMs ?? 0) + DAY_MS;
  const margin = Math.max(0, Math.ceil((FEWEST_DAYS - (end - first) / DAY_MS) / 2)) * DAY_MS;
  const most = days.reduce((max, { clips }) => Math.max(max, clips), 1);
  const left = 10 + 7 * number(most).length;
  const plot = Math.max(1, width - left);
  const x = scaleUtc([first - margin, end + margin], [left, left + plot]);
  const y = scaleLinear([0, most], [BASE, TOP]);
  const dayWidth = x(first + DAY_MS) - x(first);
  const barWidth = Math.max(1, Math.min(40, dayWidth * 0.8));
  const bar = ({ dayMs, clips }: DayCount) =>
    `M${x(dayMs + DAY_MS / 2) - barWidth / 2} ${BASE}V${Math.min(BASE - 2, y(clips))}h${barWidth}V${BASE}z`;

  const timeAt = (share: number) => x.invert(left + share * plot).getTime();
  const nearest = (share: number) => {
    const morning = timeAt(share) - DAY_MS / 2;
    return days.reduce((best, it) => (Math.abs(it.dayMs - morning) < Math.abs(best.dayMs - morning) ? it : best));
  };
  const choose = (from: number, to: number) => setFilters((filters) => ({ ...filters, from: day(from), to: day(to) }));
  const { hover, span, handlers } = useBrush(
    (share) => choose(nearest(share).dayMs, nearest(share).dayMs),
    (from, to) => choose(timeAt(from), timeAt(to) - 1),
  );
  const pointed = hover && !span ? nearest(hover.x) : null;
  const caption = span
    ? `${day(timeAt(span.from))} to ${day(timeAt(span.to) - 1)}`
    : pointed
      ? `${day(pointed.dayMs)}: ${count(pointed.clips, "clip")}`
      : "Clips by day (UTC). Click or drag to choose days.";

  return (
    <div ref={ref}>
      <svg
        className="chart days"
        width="100%"
        height={HEIGHT}
        role="img"
        aria-label={`Clips by day, ${day(first)} to ${day(end - 1)}, at most ${most} a day`}
      >
        <text x={0} y={9}>
          {caption}
        </text>
        {[0, most].map((clips) => (
          <g key={clips}>
            <line x1={left} x2={width} y1={y(clips)} y2={y(clips)} className={clips ? "grid" : undefined} />
            <text x={left - 6} y={y(clips)} dy="0.32em" textAnchor="end">
              {number(clips)}
            </text>
          </g>
        ))}
        <path className="bars" d={days.map(bar).join("")} />
        {pointed && <path className="pointed" d={bar(pointed)} />}
        {dayTicks(x.ticks(Math.max(2, plot / 130)), x, width).map(({ at, label }) => (
          <g key={label}>
            <line x1={at} x2={at} y1={BASE} y2={BASE + 4} />
            <text x={at} y={HEIGHT - 2} textAnchor="middle">
              {label}
            </text>
          </g>
        ))}
        {span && (
          <rect
            className="span"
            x={left + span.from * plot}
            width={(span.to - span.from) * plot}
            y={TOP}
            height={BASE - TOP}
          />
        )}
        <rect className="catch" x={left} width={plot} y={TOP} height={BASE - TOP} {...handlers} />
      </svg>
    </div>
  );
}

/** Whole days, written no finer than they need be, each under its bar and clear of the edges and of each other. */
function dayTicks(dates: Date[], x: (ms: number) => number, width: number) {
  const days = dates.map(Number).filter((ms) => ms % DAY_MS === 0);
  const allEndIn = (ending: string) => days.every((ms) => day(ms).endsWith(ending));
  const letters = allEndIn("-01-01") ? 4 : allEndIn("-01") ? 7 : 10;
  const half = letters * 3.5;
  const ticks: { at: number; label: string }[] = [];
  for (const ms of days) {
    const at = x(ms + DAY_MS / 2);
    const free = ticks.length ? (ticks.at(-1)?.at ?? 0) + half + 10 : 0;
    if (at - half >= free && at + half <= width + 8) ticks.push({ at, label: day(ms).slice(0, letters) });
  }
  return ticks;
}
