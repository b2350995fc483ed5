import { Fragment, useMemo } from "react";
import { audioUrl, type Clip } from "../catalog/clip";
import * as format from "../catalog/format";
import { Failure, Spinner } from "../shell/Message";
import { useWidth } from "../shell/useWidth";
import { useSpectrogramSettings } from "../state/layout";
import { cue } from "../state/nowPlaying";
import { ColourKey, FrequencyAxis, TimeAxis } from "./Axes";
import { Controls } from "./Controls";
import { Panel } from "./Panel";
import { usePicture } from "./usePicture";
import { shareRead, spanAround, windowSize, type Span } from "./view";
import "./spectrogram.css";

export function Spectrogram({
  clip,
  span: { from, to },
  onZoom,
}: {
  clip: Clip;
  span: Span;
  onZoom: (span: Span) => void;
}) {
  const { maxHz: wantedHz, logarithmic, flatten } = useSpectrogramSettings();
  const [ref, width] = useWidth();
  // In steps, so that resizing the window seldom reads the audio again.
  const columns = Math.min(2000, Math.ceil((width * devicePixelRatio) / 200) * 200);
  const maxHz = Math.min(wantedHz || Infinity, clip.samplerate_hz / 2);
  const view = useMemo(() => ({ from, to, maxHz, logarithmic, columns }), [from, to, maxHz, logarithmic, columns]);
  const url = audioUrl(clip);
  const job = useMemo(() => (view.columns ? { url, view, flatten } : null), [url, view, flatten]);
  const { picture, error, retry } = usePicture(job);
  const busy = !error && picture?.done !== 1;
  const share = shareRead(view, clip.samplerate_hz);

  return (
    <figure className="spectrogram card" aria-busy={busy}>
      <Controls clip={clip} view={view} onZoom={onZoom} />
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
              onZoom={(it) => onZoom(spanAround((it.from + it.to) / 2, it.to - it.from, clip.duration_s))}
            />
          </Fragment>
        ))}
        <div ref={ref} className="time">
          <TimeAxis span={view} width={width} />
          <span className="axis-name">
            Time from {format.exactTime(clip.startMs)} UTC ({to < 3600 ? "m:ss" : "h:mm:ss"})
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
          {share < 1
            ? `This overview samples ${Math.max(1, Math.floor(100 * share))}% of the audio and can miss short sounds. Drag to zoom in.`
            : `Click to play from there, drag to zoom. ${format.number(windowSize(view, clip.samplerate_hz))}-sample Hann window.`}
        </span>
        <ColourKey picture={picture} flatten={flatten} />
      </figcaption>
    </figure>
  );
}
