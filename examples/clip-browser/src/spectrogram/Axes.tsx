import { scaleLinear, scaleLog } from "d3-scale";
import * as format from "../catalog/format";
import { COLOURS, type Picture } from "./picture";
import { hzAt, type Span, type View } from "./view";

const percent = (share: number) => `${100 * share}%`;

export function FrequencyAxis({ view, sparse }: { view: View; sparse: boolean }) {
  const y = (view.logarithmic ? scaleLog : scaleLinear)([hzAt(view, 0), view.maxHz], [1, 0]);
  const ticks = view.logarithmic
    ? y.ticks().filter((hz) => (sparse ? /^10*$/ : /^[125]0*$/).test(String(hz)))
    : y.ticks(sparse ? 3 : 6);
  return (
    <svg className="chart frequency-axis" aria-hidden>
      {ticks.map((hz) => (
        <g key={hz}>
          <line x1="88%" x2="100%" y1={percent(y(hz))} y2={percent(y(hz))} />
          <text x="80%" y={percent(y(hz))} dy="0.32em" textAnchor="end">
            {format.number(hz / 1000)}
          </text>
        </g>
      ))}
    </svg>
  );
}

const STEPS = [
  0.01, 0.02, 0.05, 0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600,
];

export function TimeAxis({ span: { from, to }, width }: { span: Span; width: number }) {
  const least = ((to - from) * (to < 3600 ? 64 : 84)) / Math.max(width, 1);
  const step = STEPS.find((seconds) => seconds >= least) ?? Math.ceil(least / 43_200) * 43_200;
  const first = Math.ceil(from / step - 1e-9);
  const ticks = Array.from({ length: Math.floor(to / step + 1e-9) - first + 1 }, (_, i) => (first + i) * step);
  return (
    <svg className="chart time-axis" aria-hidden>
      {ticks.map((seconds) => {
        const share = (seconds - from) / (to - from);
        return (
          <g key={seconds}>
            <line x1={percent(share)} x2={percent(share)} y1={0} y2={4} />
            <text x={percent(share)} y={16} textAnchor={(1 - share) * width < 16 ? "end" : "middle"}>
              {format.position(seconds, step < 0.1 ? 2 : step < 1 ? 1 : 0)}
            </text>
          </g>
        );
      })}
    </svg>
  );
}

const GRADIENT = `linear-gradient(to right, ${COLOURS.filter((_, i) => i % 17 === 0).join()})`;

export const unitOf = (flatten: boolean) => (flatten ? "dB over the median" : "dB re FS²/Hz");

export function ColourKey({ picture, flatten }: { picture?: Picture; flatten: boolean }) {
  return (
    <span
      className="colour-key"
      title={flatten ? undefined : "FS is digital full scale: these levels are not calibrated."}
    >
      {picture?.low} <i style={{ background: GRADIENT }} /> {picture?.high} {unitOf(flatten)}
    </span>
  );
}
