import { useEffect, useRef } from "react";
import { useAnalyser, useIsPlaying } from "../state/nowPlaying";

const [WIDTH, HEIGHT, BARS] = [384, 72, 64];
const [LOW_HZ, HIGH_HZ] = [40, 20_000];
const MARKS = { "100 Hz": 100, "1k": 1000, "10k": 10_000 };

/** What is sounding now, after the gain, on a logarithmic frequency axis. */
export function LiveSpectrum() {
  const analyser = useAnalyser();
  const playing = useIsPlaying();
  const canvas = useRef<HTMLCanvasElement>(null);

  useEffect(() => {
    const pen = canvas.current?.getContext("2d");
    if (!pen || !analyser || !playing) return;
    const levels = new Uint8Array(analyser.frequencyBinCount);
    const binOf = (bar: number) =>
      Math.round((LOW_HZ * (HIGH_HZ / LOW_HZ) ** (bar / BARS) * analyser.fftSize) / analyser.context.sampleRate);
    pen.fillStyle = getComputedStyle(pen.canvas).color;
    let frame = requestAnimationFrame(function draw() {
      analyser.getByteFrequencyData(levels);
      pen.clearRect(0, 0, WIDTH, HEIGHT);
      for (let bar = 0; bar < BARS; bar++) {
        const height = (Math.max(0, ...levels.subarray(binOf(bar), binOf(bar + 1) + 1)) / 255) * HEIGHT;
        pen.fillRect((bar * WIDTH) / BARS, HEIGHT - height, WIDTH / BARS - 2, height);
      }
      frame = requestAnimationFrame(draw);
    });
    return () => {
      cancelAnimationFrame(frame);
      pen.clearRect(0, 0, WIDTH, HEIGHT);
    };
  }, [analyser, playing]);

  return (
    <div className="live-spectrum" role="img" aria-label="Live spectrum">
      <canvas ref={canvas} width={WIDTH} height={HEIGHT} />
      {Object.entries(MARKS).map(([label, hz]) => (
        <span key={hz} style={{ left: `${(100 * Math.log(hz / LOW_HZ)) / Math.log(HIGH_HZ / LOW_HZ)}%` }}>
          {label}
        </span>
      ))}
    </div>
  );
}
