import { useLayoutEffect, useRef } from "react";
import { gapsOf, type Clip } from "../catalog/clip";
import * as format from "../catalog/format";
import { useBrush } from "../shell/useBrush";
import { usePositionIn } from "../state/nowPlaying";
import type { Picture } from "./picture";
import { hzAt, ROWS, type Span, type View } from "./view";

interface PanelProps {
  clip: Clip;
  channel: number;
  view: View;
  picture?: Picture;
  kept?: Span | null;
  onSeek: (seconds: number) => void;
  onDrag: (span: Span) => void;
}

/** One channel's picture, with its gaps, the cursor and what is under the pointer. */
export function Panel({ clip, channel, view, picture, kept, onSeek, onDrag }: PanelProps) {
  const canvas = useRef<HTMLCanvasElement>(null);
  useLayoutEffect(() => {
    const pen = canvas.current?.getContext("2d");
    const pixels = picture?.pixels[channel];
    if (pixels) pen?.putImageData(new ImageData(pixels, picture.columns), 0, 0);
    else pen?.clearRect(0, 0, pen.canvas.width, ROWS);
  }, [picture, channel]);

  const secondsAt = (share: number) => view.from + share * (view.to - view.from);
  const shareOf = (seconds: number) => format.clamp((seconds - view.from) / (view.to - view.from), 0, 1);
  const across = (from: number, to: number) => ({ left: `${100 * from}%`, width: `${100 * (to - from)}%` });
  const { hover, span, handlers } = useBrush(
    (share) => onSeek(secondsAt(share)),
    (from, to) => onDrag({ from: secondsAt(from), to: secondsAt(to) }),
  );
  const cell = (share: number, cells: number) => Math.min(cells - 1, Math.floor(share * cells));
  const level = hover && picture?.levels[channel]?.[cell(hover.y, ROWS) * view.columns + cell(hover.x, view.columns)];
  const side = clip.channels > 1 ? ["Left", "Right"][channel] : undefined;

  return (
    <div className="panel" {...handlers}>
      <canvas
        ref={canvas}
        width={view.columns}
        height={ROWS}
        role="img"
        aria-label={side ? `Spectrogram, ${side}` : "Spectrogram"}
      />
      {gapsOf(clip)
        .filter((gap) => gap.to > view.from && gap.from < view.to)
        .map((gap) => (
          <div key={gap.from} className="gap" style={across(shareOf(gap.from), shareOf(gap.to))}>
            <span>Gap</span>
          </div>
        ))}
      {kept && !span && <div className="kept-span" style={across(shareOf(kept.from), shareOf(kept.to))} />}
      {span && <div className="span" style={across(span.from, span.to)} />}
      <Cursor id={clip.id} span={view} />
      {side && <span className="side">{side}</span>}
      {hover && (
        <span className="readout">
          {format.position(secondsAt(hover.x), 2)} · {format.frequency(hzAt(view, 1 - hover.y))}
          {typeof level === "number" && Number.isFinite(level) && ` · ${Math.round(level)} dB`}
        </span>
      )}
    </div>
  );
}

export function Cursor({ id, span: { from, to } }: { id: string; span: Span }) {
  const position = usePositionIn(id);
  if (position === null || position < from || position > to) return null;
  return <div className="cursor" style={{ left: `${(100 * (position - from)) / (to - from)}%` }} />;
}
