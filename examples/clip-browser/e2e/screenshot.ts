import { join } from "node:path";
import { expect } from "@playwright/test";
import { audio, drawn, ROOT, SAMPLE_MANIFEST, test } from "./server";

test.use({ viewport: { width: 1280, height: 800 }, deviceScaleFactor: 1.25 });

test("docs/images/browser.png", async ({ page, server }) => {
  await server.run("batch", SAMPLE_MANIFEST);
  await page.goto("/review");
  await drawn(page);
  for (const label of ["calls", "clicks"]) {
    await page.getByLabel("Label").first().fill(label);
    await page.keyboard.press("Enter");
  }
  await page.keyboard.press("r");
  await page.getByRole("textbox", { name: "Text" }).fill("A rising call, and a fainter answer");
  for (const key of "Escape 1 k 0 ArrowRight ArrowRight ArrowRight . . . i ArrowRight ArrowRight o".split(" "))
    await page.keyboard.press(key);
  await drawn(page);
  await expect.poll(async () => (await audio(page)).currentTime, { intervals: [20] }).toBeGreaterThan(7.5);
  await page.screenshot({ path: join(ROOT, "docs/images/browser.png") });
});
