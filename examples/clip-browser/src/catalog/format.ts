/** Times are UTC and numbers English, whatever the browser's zone and language: they match the file names. */

export const DAY_MS = 86_400_000;

export const iso = (ms: number) => new Date(ms).toISOString().replace(".000Z", "Z");
export const day = (ms: number) => iso(ms).slice(0, 10);
export const time = (ms: number) => iso(ms).slice(11, 19);
export const dayTime = (ms: number) => `${day(ms)} ${time(ms)}`;

/** With milliseconds, if there are any. */
export const exactTime = (ms: number) => iso(ms).slice(11, -1);

const pacific = new Intl.DateTimeFormat("en-US", {
  timeZone: "America/Los_Angeles",
  weekday: "short",
  hour: "2-digit",
  minute: "2-digit",
  hourCycle: "h23",
  timeZoneName: "short",
});

/** The wall clock at Orcasound's hydrophones. */
export const pacificTime = (ms: number) => pacific.format(ms);

const english = new Intl.NumberFormat("en-US", { maximumFractionDigits: 3 });
export const number = (n: number) => english.format(n);
export const count = (n: number, noun: string) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;

export const hours = (seconds: number) =>
  number(Number((seconds / 3600).toFixed(seconds < 360 ? 3 : seconds < 36_000 ? 2 : 1)));

/** A length in its two largest units. */
export function length(seconds: number): string {
  if (seconds < 100) return `${number(Number(seconds.toFixed(seconds < 1 ? 3 : 1)))} s`;
  const [total, large, small] =
    seconds < 3599.5 ? [Math.round(seconds), "min", "s"] : [Math.round(seconds / 60), "h", "min"];
  return `${number(Math.floor(total / 60))} ${large}${total % 60 ? ` ${total % 60} ${small}` : ""}`;
}

/** A position in a clip: 0:07, 1:02:03 or, with decimals, 0:07.25. */
export function position(seconds: number, decimals = 0): string {
  const unit = 10 ** decimals;
  const ticks = Math.floor(seconds * unit + 1e-6);
  const whole = Math.floor(ticks / unit);
  const two = (n: number) => String(n).padStart(2, "0");
  const minutes = Math.floor(whole / 60);
  const head = minutes < 60 ? minutes : `${Math.floor(minutes / 60)}:${two(minutes % 60)}`;
  return `${head}:${two(whole % 60)}${decimals ? `.${String(ticks % unit).padStart(decimals, "0")}` : ""}`;
}

export const frequency = (hz: number) =>
  hz < 1000 ? `${Math.round(hz)} Hz` : `${number(Math.round(hz / 10) / 100)} kHz`;

export const clamp = (value: number, low: number, high: number) => Math.min(high, Math.max(low, value));
