import { join } from "node:path";
import { expect } from "@playwright/test";
import { audio, drawn, ROOT, rows, SAMPLE_MANIFEST, test } from "./server";

test.use({ viewport: { width: 1280, height: 800 }, deviceScaleFactor: 1.25 });

test("docs/images/browser.png", async ({ page, server }) => {
  await server.run("batch", SAMPLE_MANIFEST);
  await page.goto("/");
  await rows(page).filter({ hasText: "Four loud calls" }).click();
  await drawn(page);
  await page.keyboard.press("Space");
  await expect.poll(async () => (await audio(page)).currentTime, { intervals: [20] }).toBeGreaterThan(6.5);
  await page.screenshot({ path: join(ROOT, "docs/images/browser.png") });
});
