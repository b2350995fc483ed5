import { expect } from "@playwright/test";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { audio, drawn, lines, orcaclip, press, rows, SAMPLE, saved, test } from "./server";

test("Cut this view gives the same audio, Back keeps zoom and text, and a mistake can be removed", async ({
  page,
  server,
}) => {
  const settings = ["--feed", "orcasound_lab", "--sample-rate", "16000", "--channel", "left", "--clock-offset", "5"];
  await server.run("clip", ...settings, "--start", "2025-09-12T10:00:00Z", "--duration", "4");
  await page.goto("/");
  await rows(page).click();
  await page.getByRole("button", { name: "Zoom in" }).click();
  await drawn(page);
  await press(page, "k");
  await expect.poll(() => audio(page)).toMatchObject({ currentTime: expect.closeTo(3, 3), paused: true });

  await page.getByRole("link", { name: "Cut this view" }).click();
  await page.getByLabel("Text (optional)").fill("A mistake");
  await page.goBack();
  await page.getByRole("link", { name: "Cut this view" }).click();
  await expect(page.getByLabel("Text (optional)")).toHaveValue("A mistake");
  await page.getByRole("button", { name: "Cut", exact: true }).click();
  await expect(page.getByRole("list", { name: "Texts" })).toHaveText("A mistake");
  const direct = join(server.out, "direct.wav");
  await orcaclip(
    "clip",
    ...settings,
    "--start",
    "2025-09-12T10:00:01Z",
    "--duration",
    "2",
    "--archive",
    SAMPLE,
    "--file",
    direct,
  );
  expect(
    (await saved(page, page.getByRole("link", { name: "Download WAV" }).click())).equals(await readFile(direct)),
  ).toBe(true);

  page.on("dialog", (dialog) => void dialog.accept());
  await page.getByRole("button", { name: "Remove" }).click();
  await expect(rows(page)).toHaveCount(1);
  expect(await lines(server, "clips/metadata.jsonl")).toEqual([]);
});

test("a cut that fails after its form was left gives a notice", async ({ page }) => {
  let letThrough = () => undefined as unknown;
  const left = new Promise((resolve) => (letThrough = () => resolve(undefined)));
  await page.goto("/cut");
  await page.getByLabel("Text (optional)").fill("Typed with care");
  await page.route("**/api/clips", (route) => left.then(() => route.continue()));
  await page.getByRole("button", { name: "Cut", exact: true }).click();
  await page.getByRole("link", { name: "Clips", exact: true }).click();
  letThrough();
  await expect(page.getByRole("banner").getByRole("alert")).toContainText("could not be cut");
  await page.getByRole("link", { name: "Back to the form" }).click();
  await expect(page.getByLabel("Text (optional)")).toHaveValue("Typed with care");
});

test("coverage waits for a busy server, and proposes only what can be cut", async ({ page }) => {
  await page.route("**/api/coverage?*2025-09-12T*", (route) => route.fulfill({ status: 429, json: { code: "busy" } }), {
    times: 2,
  });
  await page.goto("/cut");
  await page.getByLabel("Day (UTC)", { exact: true }).fill("2025-09-12");
  await page.getByLabel("Length (seconds)").fill("7200");
  await expect(page.getByText("This server cuts at most 1 h")).toBeVisible();
  await page.getByRole("button", { name: "09:59:30 to 10:05:19" }).click();
  await page.getByRole("button", { name: "Cut", exact: true }).click();
  await expect(rows(page)).toHaveText([/5 min \d+ s/]);
});
