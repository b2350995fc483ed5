import { expect } from "@playwright/test";
import { launch, type KeyInput } from "puppeteer-core";
import { candidates, lines, logged, test } from "./server";

/** Playwright needs a Firefox of its own making, so Puppeteer drives the ordinary one. */
const { FIREFOX = "/usr/bin/firefox-esr" } = process.env;

test("the main flow in Firefox: grid, undo, correct, play, trim, reload", async ({ server }) => {
  await server.batch(candidates(40));
  const browser = await launch({
    browser: "firefox",
    executablePath: FIREFOX,
    defaultViewport: { width: 1360, height: 860 },
  });
  try {
    const page = await browser.newPage();
    const faults: unknown[] = [];
    page.on("pageerror", (error) => faults.push(error));
    const press = async (...keys: KeyInput[]) => {
      for (const key of keys) await page.keyboard.press(key);
    };

    await page.goto(`${server.url}grid`);
    await page.waitForSelector("ul[aria-busy=false]");
    const count = (await page.$$(".tile")).length;
    await page.click("[aria-label=Wrong]");
    await new Promise((resolve) => setTimeout(resolve, 500));
    await press("a");
    await logged(server, count);

    await page.click("a.view");
    await page.waitForSelector("figure[aria-busy=false]");
    await press("r", "u", "l");
    await page.keyboard.type("seal");
    await press("Escape");
    await expect.poll(() => page.$eval("audio", (audio) => audio.currentTime)).toBeGreaterThan(0.2);
    await page.waitForFunction(() => document.querySelector("audio")?.paused);
    await press("0", "ArrowRight", "i", "a");
    await logged(server, count + 3);
    const log = await lines(server, "reviews.jsonl");
    expect(log[0]).toMatchObject({ verdict: "rejected" });
    expect(log.at(-1)).toMatchObject({ verdict: "accepted", label: "seal", trimmed_id: expect.any(String) });

    await page.waitForSelector("::-p-text(Saved)");
    await page.reload();
    await page.waitForSelector("figure[aria-busy=false]");
    expect(await page.$eval(".progress h1", (it) => it.textContent)).toBe(`${39 - count} left to review`);
    expect(await page.$$("[role=alert]")).toEqual([]);
    expect(faults).toEqual([]);
  } finally {
    await browser.close();
  }
});
