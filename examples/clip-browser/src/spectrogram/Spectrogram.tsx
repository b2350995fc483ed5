import { Fragment, type ReactNode } from "react";
import type { Clip } from "../catalog/clip";
import * as format from "../catalog/format";
import { Failure, Spinner } from "../shell/Message";
import { useWidth } from "../shell/useWidth";
import { useSpectrogramSettings, wholeOf } from "../state/layout";
import { cue } from "../state/nowPlaying";
import { ColourKey, FrequencyAxis, TimeAxis } from "./Axes";
import { Controls } from "./Controls";
import { Panel } from "./Panel";
import { jobFor, usePicture } from "./usePicture";
import { shareRead, spanAround, windowSize, type Span } from "./view";
import "./spectrogram.css";

interface SpectrogramProps {
  clip: Clip;
  span: Span;
  onZoom: (span: Span) => void;
  /** Clips whose pictures are drawn ahead. */
  next?: Clip[];
  /** The part that a review keeps. With `onKeep`, a drag chooses that part and does not zoom. */
  kept?: Span | null;
  onKeep?: (span: Span) => void;
  /** Further controls. */
  children?: ReactNode;
}

export function Spectrogram({ clip, span, onZoom, next = [], kept, onKeep, children }: SpectrogramProps) {
  const settings = useSpectrogramSettings();
  const { flatten } = settings;
  const [ref, width] = useWidth();
  // In steps, so that resizing the window seldom reads the audio again.
  const columns = Math.min(2000, Math.ceil((width * devicePixelRatio) / 200) * 200);
  const job = jobFor(clip, span, columns, settings);
  const { view } = job;
  const { picture, error, retry } = usePicture(
    columns ? [job, ...next.map((it) => jobFor(it, wholeOf(it), columns, settings))] : [],
  );
  const zoomTo = ({ from, to }: Span) => onZoom(spanAround((from + to) / 2, to - from, clip.duration_s));
  const busy = !error && picture?.done !== 1;
  const share = shareRead(view, clip.samplerate_hz);

  return (
    <figure className="spectrogram card" aria-busy={busy}>
      <Controls clip={clip} view={view} onZoom={onZoom}>
        {children}
      </Controls>
      {error && <Failure retry={retry}>{error}</Failure>}
      <div className="plot">
        <span className="axis-name frequency-name" style={{ gridRowEnd: `span ${clip.channels}` }}>
          Frequency (kHz)
        </span>
        {Array.from({ length: clip.channels }, (_, channel) => (
          <Fragment key={channel}>
            <FrequencyAxis view={view} sparse={clip.channels > 1} />
            <Panel
              clip={clip}
              channel={channel}
              view={view}
              picture={picture}
              onSeek={(seconds) => cue(clip, seconds, true)}
              kept={kept}
              onDrag={onKeep ?? zoomTo}
            />
          </Fragment>
        ))}
        <div ref={ref} className="time">
          <TimeAxis span={view} width={width} />
          <span className="axis-name">
            Time from {format.exactTime(clip.startMs)} UTC ({view.to < 3600 ? "m:ss" : "h:mm:ss"})
          </span>
        </div>
        {busy && (
          <span className="drawing">
            <Spinner /> Drawing {Math.floor(100 * (picture?.done ?? 0))}%
          </span>
        )}
      </div>
      <figcaption>
        <span>
          {share < 1 ? (
            `This overview samples ${Math.max(1, Math.floor(100 * share))}% of the audio and can miss short sounds. Zoom in to see them.`
          ) : onKeep ? (
            <>
              Click to play from there. Drag over the call to keep just that. <kbd>I</kbd> <kbd>O</kbd>
            </>
          ) : (
            `Click to play from there, drag to zoom. ${format.number(windowSize(view, clip.samplerate_hz))}-sample Hann window.`
          )}
        </span>
        <ColourKey picture={picture} flatten={flatten} />
      </figcaption>
    </figure>
  );
}
