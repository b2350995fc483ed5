import { expect, test } from "vitest";
import { analyse, type Levels } from "./analyse";
import { paint } from "./picture";
import { hzAt, ROWS, type View } from "./view";
import { openWav, type Wav } from "./wav";

const RATE = 48_000;
const VIEW: View = { from: 0, to: 2, maxHz: 12_000, logarithmic: false, columns: 100 };
const tone = (hz: number, amplitude: number) => (frame: number) =>
  amplitude * Math.sin((2 * Math.PI * hz * frame) / RATE);

const wavOf = (seconds: number, ...signals: ((frame: number) => number)[]): Wav => ({
  sampleRate: RATE,
  channels: signals.length,
  frames: seconds * RATE,
  read: (first, length) =>
    Promise.resolve(signals.map((signal) => Float32Array.from({ length }, (_, i) => signal(first + i)))),
});

async function levelsOf(wav: Wav, view: View): Promise<Levels> {
  for await (const { levels, done } of analyse(wav, view)) if (done === 1) return levels;
  throw new Error("it never finished");
}

/** From the lowest frequency up. */
const columnOf = (levels: Levels, channel: number, column: number) =>
  Array.from({ length: ROWS }, (_, row) => levels[channel]?.[(ROWS - 1 - row) * VIEW.columns + column] ?? NaN);

test.each([false, true])(
  "each channel's tone has its frequency and its power (logarithmic: %s)",
  async (logarithmic) => {
    const view = { ...VIEW, logarithmic };
    const levels = await levelsOf(wavOf(2, tone(3000, 0.5), tone(750, 0.01)), view);
    for (const [channel, hz, amplitude] of [
      [0, 3000, 0.5],
      [1, 750, 0.01],
    ] as const) {
      const column = columnOf(levels, channel, 50);
      expect(hzAt(view, (column.indexOf(Math.max(...column)) + 0.5) / ROWS) / hz).toBeCloseTo(1, 1);
      // Parseval: the density adds up to the mean square, which for a sine is half the square of its amplitude.
      const power = column.reduce(
        (sum, db, row) => sum + 10 ** (db / 10) * (hzAt(view, (row + 1) / ROWS) - hzAt(view, row / ROWS)),
        0,
      );
      expect(10 * Math.log10(power)).toBeCloseTo(10 * Math.log10(amplitude ** 2 / 2), 0);
    }
  },
);

test("a click of one sample shows in its own column of a long, zoomed view", async () => {
  const levels = await levelsOf(
    wavOf(200, (frame) => Number(frame === 83.5 * RATE)),
    { ...VIEW, from: 50, to: 150 },
  );
  const sounding = Array.from({ length: VIEW.columns }, (_, column) => column).filter((column) =>
    Number.isFinite(columnOf(levels, 0, column)[100]),
  );
  expect(sounding).toEqual([33]);
});

test("a day costs no more than half an hour, and still reaches its end", async () => {
  const reads: [number, number][] = [];
  const day: Wav = {
    ...wavOf(86_400, () => 0),
    read: (first, length) => (reads.push([first, length]), Promise.resolve([new Float32Array()])),
  };
  await levelsOf(day, { ...VIEW, to: 86_400, maxHz: 24_000 });
  expect(reads.reduce((sum, [, length]) => sum + length, 0) / RATE).toBeLessThan(1810);
  expect((reads.at(-1)?.[0] ?? 0) / RATE).toBeGreaterThan(85_536);
}, 60_000);

test("a clip shorter than a window, and all silent, is drawn black", async () => {
  const { pixels, low, high } = paint(
    await levelsOf(
      wavOf(0.001, () => 0),
      { ...VIEW, to: 0.001 },
    ),
    VIEW.columns,
    false,
    1,
  );
  expect(new Set(new Uint32Array(pixels[0]?.buffer ?? new ArrayBuffer(0)))).toEqual(new Set([0xff040000]));
  expect(high).toBeGreaterThan(low);
});

const open = (hex: string) => {
  const bytes = Uint8Array.from(Buffer.from(hex.replaceAll(" ", ""), "hex"));
  return openWav((offset, length) => Promise.resolve(new DataView(bytes.slice(offset, offset + length).buffer)));
};
const RIFF = "52494646 00000000 57415645";
const S16 = "666d7420 10000000 0100 0200 80bb0000 00ee0200 0400 1000";

test.each(
  Object.entries({
    "16-bit": `${RIFF} ${S16} 64617461 04000000 0040 00e0`,
    "24-bit": `${RIFF} 666d7420 10000000 0100 0200 80bb0000 00650400 0600 1800 64617461 06000000 000040 0000e0`,
    float: `${RIFF} 666d7420 12000000 0300 0200 80bb0000 00dc0500 0800 2000 0000 66616374 04000000 01000000 64617461 08000000 0000003f 000080be`,
    RF64: `52463634 ffffffff 57415645 64733634 1c000000 4c00000000000000 0400000000000000 0100000000000000 00000000 ${S16} 64617461 ffffffff 0040 00e0`,
  }),
)("a stereo frame of %s is read", async (_, hex) => {
  const wav = await open(hex);
  expect(wav).toMatchObject({ sampleRate: RATE, channels: 2, frames: 1 });
  expect(await wav.read(0, 1)).toEqual([Float32Array.of(0.5), Float32Array.of(-0.25)]);
});

test("a damaged file is an error, not a picture", async () => {
  await expect(open("00")).rejects.toThrow("has no header");
  await expect((await open(`${RIFF} ${S16} 64617461 08000000 0040 00e0`)).read(0, 2)).rejects.toThrow("is cut short");
});
