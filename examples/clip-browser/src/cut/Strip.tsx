import { scaleUtc } from "d3-scale";
import type { Interval } from "../api/types";
import * as format from "../catalog/format";
import { useBrush } from "../shell/useBrush";
import { useWidth } from "../shell/useWidth";

interface StripProps {
  from: number;
  to: number;
  intervals: Interval[];
  window: { startMs: number; endMs: number } | null;
  onStart: (ms: number) => void;
  onWindow: (startMs: number, endMs: number) => void;
}

/** Where there is audio between two instants, with the chosen window over it. */
export function Strip({ from, to, intervals, window, onStart, onWindow }: StripProps) {
  const [ref, width] = useWidth();
  const x = scaleUtc([from, to], [0, width]).clamp(true);
  const at = (share: number) => from + share * (to - from);
  const { hover, span, handlers } = useBrush(
    (share) => onStart(at(share)),
    (a, b) => onWindow(at(a), at(b)),
  );
  const across = (start: number, end: number) => ({ x: x(start), width: Math.max(2, x(end) - x(start)) });
  const chosen = span ? { startMs: at(span.from), endMs: at(span.to) } : window;
  const label = (ms: number) => (ms === to && ms % format.DAY_MS === 0 ? "24:00" : format.time(ms).slice(0, 5));
  const name = to - from === format.DAY_MS ? "The whole day" : `${label(from)} to ${label(to)}`;
  return (
    <div ref={ref}>
      <svg className="chart strip" width="100%" height={62} role="img" aria-label={`Coverage: ${name}`}>
        <text y={9}>{name} (UTC)</text>
        {hover && (
          <text x={width} y={9} textAnchor="end">
            {format.time(at(hover.x))}
          </text>
        )}
        {chosen && <rect className="chosen" y={13} height={34} {...across(chosen.startMs, chosen.endMs)} />}
        <rect className="none" y={18} width={width} height={24} />
        {intervals
          .map(({ start, end }) => [Date.parse(start), Date.parse(end)] as const)
          .filter(([start, end]) => end > from && start < to)
          .map(([start, end]) => (
            <rect key={start} className="audio" y={18} height={24} {...across(start, end)} />
          ))}
        {chosen && x(chosen.endMs) - x(chosen.startMs) > 8 && (
          <rect className="outline" y={14} height={32} {...across(chosen.startMs, chosen.endMs)} />
        )}
        {x
          .ticks(Math.max(2, width / 150))
          .map(Number)
          .filter((ms) => ms % 60_000 === 0)
          .map((ms) => (
            <g key={ms}>
              <line x1={x(ms)} x2={x(ms)} y1={42} y2={47} />
              <text x={x(ms)} y={59} textAnchor={ms === from ? "start" : ms === to ? "end" : "middle"}>
                {label(ms)}
              </text>
            </g>
          ))}
        <rect className="catch" y={12} width={width} height={36} {...handlers} />
      </svg>
    </div>
  );
}
