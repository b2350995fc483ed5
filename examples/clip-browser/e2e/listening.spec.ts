import { expect, type Page } from "@playwright/test";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { audio, drawn, exported, rows, SAMPLE_MANIFEST, saved, test } from "./server";

const MARKUP = '=<img src="/x" onerror="alert(1)"> <b>Café</b> calls';

async function fillCut(page: Page, start: string, seconds: string) {
  await page.getByLabel("Day (UTC)", { exact: true }).fill("2025-09-12");
  await page.getByLabel("Start (UTC)").fill(start);
  await page.getByLabel("Length (seconds)").fill(seconds);
}

const spectrumPixels = (page: Page) =>
  page
    .getByRole("img", { name: "Live spectrum" })
    .locator("canvas")
    .evaluate(
      (canvas: HTMLCanvasElement) =>
        canvas
          .getContext("2d")
          ?.getImageData(0, 0, canvas.width, canvas.height)
          .data.filter((byte, i) => i % 4 === 3 && byte).length ?? 0,
    );

test("cut a clip, filter, play, change route and keep playing", async ({ page, server }) => {
  await page.goto("/");
  await page.getByRole("link", { name: "Cut the first clip" }).click();
  await fillCut(page, "10:01:00", "200");
  await expect(page.getByRole("button", { name: "09:59:30 to 10:05:19" })).toBeVisible();
  await page.getByLabel("Text (optional)").fill(MARKUP);
  await page.getByRole("button", { name: "Cut", exact: true }).click();

  await expect(page.getByRole("list", { name: "Texts" })).toHaveText(MARKUP);
  await drawn(page);
  const stored = await readFile(
    join(server.out, "clips/orcasound_lab/2025/09/12/orcasound_lab_20250912T100100_200s.wav"),
  );
  expect((await saved(page, page.getByRole("link", { name: "Download WAV" }).click())).equals(stored)).toBe(true);

  await server.run("batch", SAMPLE_MANIFEST);
  await page.getByRole("link", { name: "Clips", exact: true }).click();
  await expect(page.getByRole("status", { name: "Summary" })).toHaveText("9 clips 9 pairs 1 event 0.096 h");
  await page.getByLabel("Words").fill("cafe");
  await expect(rows(page)).toHaveCount(1);

  await page.getByRole("button", { name: "Play this clip" }).click();
  await expect.poll(async () => (await audio(page)).currentTime).toBeGreaterThan(0.5);
  await expect.poll(() => spectrumPixels(page)).toBeGreaterThan(0);
  for (const link of [
    rows(page),
    page.getByRole("link", { name: "Cut a clip" }),
    page.getByRole("link", { name: "Clips", exact: true }),
  ]) {
    const before = await audio(page);
    await link.click();
    expect((await audio(page)).currentTime).toBeGreaterThanOrEqual(before.currentTime);
    await expect.poll(async () => (await audio(page)).currentTime).toBeGreaterThan(before.currentTime + 0.5);
    expect(await audio(page)).toMatchObject({ src: before.src, paused: false });
  }
  await expect(page.getByLabel("Words")).toHaveValue("cafe");

  const quiet = await spectrumPixels(page);
  await page.getByLabel("Gain").fill("40");
  await expect.poll(() => spectrumPixels(page)).toBeGreaterThan(1.3 * quiet);
});

test("the keyboard alone plays through the list, and the route follows", async ({ page, server }) => {
  await server.run("batch", SAMPLE_MANIFEST);
  await page.goto("/");
  await expect(rows(page)).toHaveCount(8);
  await page.keyboard.press("/");
  await page.keyboard.type("n p -ship");
  expect(await audio(page)).toMatchObject({ src: "" });
  await page.keyboard.press("Escape");
  await expect(rows(page)).toHaveCount(8);
  while (
    !(await rows(page)
      .first()
      .evaluate((row) => row === document.activeElement))
  )
    await page.keyboard.press("Tab");

  for (const key of ["ArrowDown", "Enter"]) await page.keyboard.press(key);
  const texts = page.getByRole("list", { name: "Texts" });
  await expect(texts).toContainText("Echolocation clicks");
  for (const key of ["Space", "n", "+", "+"]) await page.keyboard.press(key);
  await expect(texts).toContainText("High wavering whistles");
  await expect(page.getByText("+6 dB")).toBeVisible();
  expect(await audio(page)).toMatchObject({ src: expect.stringContaining("T100045"), paused: false });
  for (const key of ["p", "Space", "0", "ArrowRight", "ArrowRight"]) await page.keyboard.press(key);
  await expect
    .poll(() => audio(page))
    .toEqual({ src: expect.stringContaining("T100025"), paused: true, currentTime: 4 });

  await page.getByRole("button", { name: "Play on through the list" }).press("Space");
  await page.getByLabel("Position").fill("14.8");
  await page.keyboard.press("k");
  await expect(texts).toContainText("High wavering whistles");
});

test("a click on the spectrogram seeks, also when zoomed, in each sample format", async ({ page, server }) => {
  for (const [format, channel, start] of [
    ["s24", "both", "00"],
    ["f32", "mix", "01"],
  ] as const) {
    await server.run(
      "clip",
      "--feed",
      "orcasound_lab",
      "--start",
      `2025-09-12T10:${start}:00Z`,
      "--duration",
      "40",
      "--format",
      format,
      "--channel",
      channel,
    );
  }
  await page.goto("/");
  for (const [index, channels] of [2, 1].entries()) {
    await rows(page).nth(index).click();
    await page.reload();
    await drawn(page);
    await expect(page.getByRole("alert")).toHaveCount(0);
    const pictures = page.getByRole("img", { name: "Spectrogram" });
    await expect(pictures).toHaveCount(channels);
    await page.getByRole("button", { name: "Zoom in" }).click();
    await drawn(page);
    await page.locator("audio").evaluate((element: HTMLAudioElement) => {
      element.onseeking = () => (element.dataset.sought ??= element.currentTime.toFixed(0));
    });
    await pictures
      .first()
      .click({ position: { x: 0.75 * ((await pictures.first().boundingBox())?.width ?? 0), y: 50 } });
    // Three quarters of the way from 10 s to 30 s.
    await expect(page.locator("audio")).toHaveAttribute("data-sought", "25");
    await expect.poll(async () => (await audio(page)).currentTime).toBeGreaterThan(25.3);
  }
});

test("an exported manifest gives the same pairs again", async ({ page, server }) => {
  await server.batch(
    `feedSlug,start,duration,text,Category\norcasound_lab,2025-09-12T10:00:00Z,1,"${MARKUP.replaceAll('"', '""')}",WHALE\n` +
      "orcasound_lab,2025-09-12T10:00:00Z,1,A skiff too,VESSEL\norcasound_lab,2025-09-12T10:02:00Z,1,A ship,VESSEL\n",
  );
  const storedPairs = () => readFile(join(server.out, "clips/orcasound_lab/2025/09/12/pairs.json"), "utf8");
  const before = await storedPairs();
  await page.goto("/");
  await page.getByLabel("Category").selectOption("whale");

  const { pairs } = JSON.parse(before) as { pairs: { text: string }[] };
  expect(JSON.parse(await exported(page, "pairs.json"))).toEqual({
    schema_version: 1,
    pairs: pairs.filter(({ text }) => text === MARKUP),
  });
  const manifest = await exported(page, "pairs.csv");
  expect(manifest).toContain(`"'=<img`);
  await server.batch(manifest);
  expect(await storedPairs()).toBe(before);
});

test("each dead end says what to do next", async ({ page, server }) => {
  await page.goto("/clip/unknown");
  await expect(page.getByRole("link", { name: "Show all clips" })).toBeVisible();
  await page.goto("/cut");
  await expect(page.getByText("no audio on this day")).toBeVisible();
  await page.getByRole("button", { name: "Cut", exact: true }).click();
  await page.getByRole("button", { name: "Go to 2025-09-12 10:04:49" }).click();
  await expect(page.getByText("The playlists cover this window.")).toBeVisible();
  await fillCut(page, "09:59:25", "10");
  await expect(page.getByText("5 s of this window has no audio.")).toBeVisible();
  await page.getByRole("button", { name: "Cut", exact: true }).click();
  await page.getByRole("button", { name: "Cut with silence in the gaps" }).click();
  await expect(rows(page)).toContainText("1 gap");
  await expect(page.getByRole("region", { name: "Sidecar" })).toContainText("0:00.00 to 0:05.00");

  await page.getByLabel("Words").fill("nothing");
  await page.getByRole("button", { name: "Clear the filters" }).click();
  await server.stop();
  await expect(page.getByRole("banner").getByRole("alert")).toContainText("orcaclip serve is still running");
  await expect(rows(page)).toHaveCount(1);
});
