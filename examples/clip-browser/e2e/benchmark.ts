import { expect, type Page } from "@playwright/test";
import { linkSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { drawn, test } from "./server";

/** testing/benchmarks sets these, and reads the seconds of each verdict from the file RESULT. */
const { PAIRS = "16000", VERDICTS = "40", RESULT } = process.env;

/** Twice as fast as a thousand pairs an hour. */
const PAUSE_MS = 1800;

/** Copies the store's one pair to a year of times. The WAVs are links to its WAV. */
function multiply(out: string, count: number) {
  const clips = join(out, "clips");
  const model = JSON.parse(readFileSync(join(clips, "metadata.jsonl"), "utf8")) as { file_name: string };
  const wav = join(clips, model.file_name);
  const sidecar = JSON.parse(readFileSync(wav.replace(/wav$/, "meta.json"), "utf8")) as object;
  const days = new Map<string, object[]>();
  for (let i = 1; i < count; i++) {
    const ms = Date.UTC(2024, 0, 1) + Math.floor((365 * 86_400 * i) / count) * 1000;
    const [start, end] = [new Date(ms).toISOString(), new Date(ms + 60_000).toISOString()];
    const place = { id: i.toString(16).padStart(64, "0"), start, end };
    const file_name = `orcasound_lab/${start.slice(0, 10).replaceAll("-", "/")}/${i}.wav`;
    const file = join(clips, file_name);
    mkdirSync(dirname(file), { recursive: true });
    linkSync(wav, file);
    writeFileSync(file.replace(/wav$/, "meta.json"), JSON.stringify({ ...sidecar, ...place }));
    const pair = { ...model, ...place, file_name, text: `Calls and clicks, report ${i}` };
    days.set(dirname(file), [...(days.get(dirname(file)) ?? []), pair]);
  }
  for (const [day, pairs] of days) writeFileSync(join(day, "pairs.json"), JSON.stringify({ schema_version: 1, pairs }));
  const index = [model, ...[...days.values()].flat()].map((pair) => `${JSON.stringify(pair)}\n`);
  writeFileSync(join(clips, "metadata.jsonl"), index.join(""));
}

/** From a key's press until the next pair's text and whole spectrogram have been painted, and its audio is playing. */
async function secondsToNext(page: Page, key: string) {
  const watcher = await page.evaluateHandle(() => {
    const text = () => document.querySelector("textarea")?.value;
    const once = (type: string) =>
      new Promise<Event>((resolve) => window.addEventListener(type, resolve, { once: true, capture: true }));
    const before = text();
    const playing = once("playing");
    const seconds = once("keydown").then(async ({ timeStamp }) => {
      do await new Promise(requestAnimationFrame);
      while (text() === before || document.querySelector("figure")?.ariaBusy !== "false");
      // A task that is queued in a frame's callback runs once that frame is painted.
      await Promise.all([new Promise((resolve) => setTimeout(resolve)), playing]);
      return (performance.now() - timeStamp) / 1000;
    });
    return { seconds };
  });
  await page.keyboard.press(key);
  return watcher.evaluate(({ seconds }) => seconds);
}

test("the time from a verdict to the next clip", async ({ page, server }) => {
  test.setTimeout(600_000);
  await server.batch("feed,start,duration,text,category\norcasound_lab,2025-09-12T10:00:00Z,60,Calls,whale\n");
  multiply(server.out, Number(PAIRS));
  await page.goto("/review");
  await expect(page.getByText(`${Number(PAIRS).toLocaleString("en-US")} left to review`)).toBeVisible();
  await drawn(page);
  const seconds: number[] = [];
  for (let i = 0; i < Number(VERDICTS); i++) {
    await page.waitForTimeout(PAUSE_MS);
    seconds.push(await secondsToNext(page, i % 2 ? "r" : "a"));
  }
  const saved = () => readFileSync(join(server.out, "reviews.jsonl"), "utf8").trim().split("\n").length;
  await expect.poll(saved).toBe(seconds.length);
  if (RESULT) writeFileSync(RESULT, seconds.join(" "));
  else console.log(seconds.map((it) => it.toFixed(3)).join(" "));
});
