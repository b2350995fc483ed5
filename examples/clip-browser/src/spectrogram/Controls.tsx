import { ChevronLeft, ChevronRight, Maximize2, ZoomIn, ZoomOut } from "lucide-react";
import type { ReactNode } from "react";
import type { Clip } from "../catalog/clip";
import { frequency } from "../catalog/format";
import { setSpectrogramSettings, useSpectrogramSettings, type SpectrogramSettings } from "../state/layout";
import { nowPlayingStore } from "../state/nowPlaying";
import { spanAround, type Span, type View } from "./view";

const TOPS_HZ = [12_000, 8000, 4000, 2000, 500];

/** The choices that hold for every picture. */
export function Settings({ nyquist }: { nyquist: number }) {
  const settings = useSpectrogramSettings();
  const change = (part: Partial<SpectrogramSettings>) => setSpectrogramSettings((was) => ({ ...was, ...part }));
  return (
    <>
      <select
        aria-label="Highest frequency"
        value={settings.maxHz < nyquist ? settings.maxHz : 0}
        onChange={(event) => change({ maxHz: Number(event.target.value) })}
      >
        <option value={0}>To {frequency(nyquist)}</option>
        {TOPS_HZ.filter((hz) => hz < nyquist).map((hz) => (
          <option key={hz} value={hz}>
            To {frequency(hz)}
          </option>
        ))}
      </select>
      <label>
        <input
          type="checkbox"
          checked={settings.logarithmic}
          onChange={(event) => change({ logarithmic: event.target.checked })}
        />
        Log scale
      </label>
      <label title="Shows each frequency against its own median, which brings out faint calls.">
        <input
          type="checkbox"
          checked={settings.flatten}
          onChange={(event) => change({ flatten: event.target.checked })}
        />
        Remove steady noise
      </label>
    </>
  );
}

interface ControlsProps {
  clip: Clip;
  view: View;
  onZoom: (span: Span) => void;
  children: ReactNode;
}

export function Controls({ clip, view, onZoom, children }: ControlsProps) {
  const length = view.to - view.from;
  const middle = view.from + length / 2;
  const whole = length >= clip.duration_s;
  const show = (around: number, seconds: number) => onZoom(spanAround(around, seconds, clip.duration_s));
  function zoomIn() {
    const { clip: current, position } = nowPlayingStore.getState();
    const cursorInView = current?.id === clip.id && position > view.from && position < view.to;
    show(cursorInView ? position : middle, length / 2);
  }
  const buttons = [
    { name: "Zoom in", icon: <ZoomIn />, disabled: false, run: zoomIn },
    { name: "Zoom out", icon: <ZoomOut />, disabled: whole, run: () => show(middle, length * 2) },
    { name: "Earlier", icon: <ChevronLeft />, disabled: view.from <= 0, run: () => show(middle - length / 2, length) },
    {
      name: "Later",
      icon: <ChevronRight />,
      disabled: view.to >= clip.duration_s - 1e-9,
      run: () => show(middle + length / 2, length),
    },
    { name: "Whole clip", icon: <Maximize2 />, disabled: whole, run: () => show(0, Infinity) },
  ];
  return (
    <div className="controls actions">
      <Settings nyquist={clip.samplerate_hz / 2} />
      {children}
      <span className="zoom">
        {buttons.map(({ name, icon, disabled, run }) => (
          <button key={name} className="quiet" aria-label={name} title={name} disabled={disabled} onClick={run}>
            {icon}
          </button>
        ))}
      </span>
    </div>
  );
}
