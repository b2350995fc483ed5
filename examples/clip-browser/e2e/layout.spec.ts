import { AxeBuilder } from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { drawn, rows, SAMPLE_MANIFEST, test } from "./server";

async function expectUsable(page: Page) {
  const overflowing = await page
    .locator("body, nav, section, .card, .list")
    .evaluateAll((boxes) =>
      boxes.filter((box) => box.scrollWidth > box.clientWidth).map((box) => box.outerHTML.slice(0, 60)),
    );
  expect(overflowing).toEqual([]);
  const unreachable = await page.locator("button, a, input, select, textarea").evaluateAll((controls) =>
    controls
      .filter((it) => it.checkVisibility({ visibilityProperty: true }))
      .filter((it) => it.getBoundingClientRect().right > innerWidth || it.getBoundingClientRect().left < 0)
      .map((it) => it.outerHTML.slice(0, 60)),
  );
  expect(unreachable).toEqual([]);
  const { violations } = await new AxeBuilder({ page }).analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`))).toEqual([]);
}

for (const [width, colorScheme] of [
  [320, "light"],
  [1360, "dark"],
] as const) {
  test(`every route fits ${width} pixels and passes axe in the ${colorScheme} scheme`, async ({ page, server }) => {
    await server.run("batch", SAMPLE_MANIFEST);
    await server.batch(
      `feed,start,duration,text,category\norcasound_lab,2025-09-12T10:00:00Z,20,${"long".repeat(80)},${"wide".repeat(30)}\n`,
    );
    await page.setViewportSize({ width, height: 720 });
    await page.emulateMedia({ colorScheme });
    await page.goto("/");
    await expect(rows(page).first()).toBeVisible();
    await expectUsable(page);
    await rows(page).first().click();
    await drawn(page);
    await expectUsable(page);
    await page.getByRole("link", { name: "Cut again" }).click();
    await expect(page.getByText("The playlists cover this window.")).toBeVisible();
    await expectUsable(page);
    await page.getByRole("link", { name: "Review" }).click();
    await page.getByRole("textbox", { name: "Label" }).fill("wide".repeat(30));
    for (const key of ["Enter", "r", "p", "ArrowRight", "i"]) await page.keyboard.press(key);
    await drawn(page);
    await expectUsable(page);
    await page.getByRole("link", { name: "Grid" }).click();
    await expect(page.getByRole("list", { name: "Pairs" })).toHaveAttribute("aria-busy", "false");
    await page.keyboard.press("r");
    await expectUsable(page);
  });
}

test("16,000 clips make a few dozen rows, and End reaches the last", async ({ page, server }) => {
  await server.batch("feed,start,duration\norcasound_lab,2025-09-12T10:00:00Z,1\n");
  const day = join(server.out, "clips/orcasound_lab/2025/09/12");
  const sidecar = JSON.parse(readFileSync(join(day, "orcasound_lab_20250912T100000_1s.meta.json"), "utf8")) as object;
  const folder = join(server.out, "clips/copies");
  mkdirSync(folder);
  for (let i = 1; i < 16_000; i++) {
    const [start, end] = [0, 1000].map((ms) => new Date(Date.UTC(2020, 0, 1, i) + ms).toISOString());
    writeFileSync(
      join(folder, `${i}.meta.json`),
      JSON.stringify({ ...sidecar, id: i.toString(16).padStart(64, "0"), start, end }),
    );
    writeFileSync(join(folder, `${i}.wav`), "");
  }

  await page.goto("/");
  await expect(page.getByRole("status", { name: "Summary" })).toHaveText("16,000 clips 0 pairs 16,000 events 4.44 h");
  await rows(page).first().press("End");
  await expect(rows(page).last()).toBeFocused();
  await expect(rows(page).last()).toContainText("2020-01-01 01:00:00");
  await expect(rows(page).last()).toBeInViewport();
  expect(await rows(page).count()).toBeLessThan(40);

  await page.getByLabel("From (UTC)").fill("2020-02-29");
  await page.getByLabel("To (UTC)").fill("2020-03-01");
  await expect(page.getByRole("status", { name: "Summary" })).toContainText("48 clips");
  await expect(rows(page).first()).toContainText("2020-03-01 23:00:00");
});
