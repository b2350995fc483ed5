import { expect, type Page } from "@playwright/test";
import { join } from "node:path";
import {
  audio,
  drawn,
  isSaved,
  lastReview,
  left,
  lines,
  logged,
  press,
  rows,
  SAMPLE_MANIFEST,
  test,
  text,
} from "./server";

/** No undo, second tab or slow server loses a decision. */

const FIRST = "Four loud calls, each falling at its end";
const SECOND = "Echolocation clicks speeding up into a buzz";
const TRIM = ["k", "0", "ArrowRight", "i"];

async function enter(page: Page, words: string) {
  await text(page).fill(words);
  await press(page, "Enter");
  await isSaved(page);
}

async function secondTab(page: Page) {
  const other = await page.context().newPage();
  await other.goto(page.url());
  return other;
}

const refusal = (page: Page) => page.getByRole("banner").getByRole("alert");

test.beforeEach(async ({ page, server }) => {
  await server.run("batch", SAMPLE_MANIFEST);
  await page.goto("/review");
  await drawn(page);
});

test("undo brings back what Clear took, on the screen and on the disk", async ({ page, server }) => {
  await enter(page, "Better");
  await press(page, "p", "c");
  await expect(text(page)).toHaveValue(FIRST);
  await press(page, "u");
  await expect(text(page)).toHaveValue("Better");
  await press(page, "n");
  await isSaved(page);
  expect(await lastReview(server, FIRST)).toMatchObject({ verdict: "accepted", corrected_text: "Better" });
});

test("a verdict on a pair that another tab has corrected is a conflict, also after a refresh", async ({
  page,
  server,
}) => {
  await text(page).fill("From A");
  await enter(await secondTab(page), "From B");
  await page.evaluate(() => dispatchEvent(new Event("focus")));
  await expect(page.getByText("This pair has changed since you opened it")).toContainText("From B");
  await text(page).press("Enter");
  await expect(refusal(page)).toContainText("reviewed elsewhere");
  expect(await lines(server, "reviews.jsonl")).toMatchObject([{ corrected_text: "From B" }]);

  await page.getByRole("button", { name: "Open it again" }).click();
  await expect(text(page)).toHaveValue("From B");
  await page.getByRole("button", { name: "Bring back my edits" }).click();
  await press(page, "a");
  await isSaved(page);
  expect(await lastReview(server, FIRST)).toMatchObject({ corrected_text: "From A" });
});

test("undo takes back nothing of another tab's, also after a refused step", async ({ page, server }) => {
  await press(page, "a");
  await isSaved(page);
  const other = await secondTab(page);
  await enter(other, "Second, from B");
  await press(other, "p", "p");
  await enter(other, "First, from B");

  await press(page, "r");
  await expect(refusal(page)).toContainText("1 review not saved");
  await expect(rows(page).nth(1)).toContainText("Second, from B");
  await press(page, "u");
  await expect(text(page)).toHaveValue("Second, from B");
  await press(page, "u");
  await expect(refusal(page)).toContainText("2 reviews not saved");
  expect((await lines(server, "reviews.jsonl")).map((line) => line.corrected_text)).toEqual([
    undefined,
    "Second, from B",
    "First, from B",
  ]);
});

test("a suspended server gives Not saved, and the steps outlast a reload", async ({ page, server }) => {
  server.signal("SIGSTOP");
  await press(page, ..."a r s a a r a a".split(" "));
  await expect(refusal(page)).toContainText("8 reviews not saved yet", { timeout: 5000 });
  await expect(page.getByText("Every pair is reviewed")).toBeHidden();
  await server.stop("SIGKILL");
  await page.route("**/api/steps", (route) => route.abort());
  await server.start();
  page.on("dialog", (dialog) => void dialog.accept());
  await page.reload();
  await expect(refusal(page)).toContainText("8 reviews not saved yet");
  await page.unroute("**/api/steps");
  await expect(page.getByText("Every pair is reviewed")).toBeVisible();
  expect((await lines(server, "reviews.jsonl")).map(({ verdict }) => verdict?.[0]).join("")).toBe("aruaaraa");
  await expect(refusal(page)).toBeHidden();
});

test("a wrong text that is undone stays undone", async ({ page, server }) => {
  await enter(page, "Wrong");
  await press(page, "u");
  await expect(text(page)).toHaveValue(FIRST);
  await press(page, "n");
  await logged(server, 2);
  expect(await lastReview(server, FIRST)).not.toHaveProperty("corrected_text");
});

test("undo brings back the edits that Reject or Clear threw away, and touches no other pair", async ({
  page,
  server,
}) => {
  await press(page, "a", ...TRIM, "r", "u");
  await expect(page.getByText("Keeps 0:02.00 to 0:15.00")).toBeVisible();
  await text(page).fill("Typed");
  await press(page, "Escape");
  await page.getByRole("button", { name: "Clear C" }).click();
  await expect(text(page)).toHaveValue(SECOND);
  await press(page, "u");
  await expect(text(page)).toHaveValue("Typed");
  await expect(page.getByText("Keeps 0:02.00")).toBeVisible();
  await isSaved(page);
  expect(await lastReview(server, FIRST)).toMatchObject({ verdict: "accepted" });
  await expect(left(page)).toHaveText("7 left to review");
});

test("a cleared trim leaves no stray clip, and a verdict goes to the pair that plays", async ({ page, server }) => {
  await press(page, ...TRIM, "a", "p", "c");
  await logged(server, 2);
  await page.reload();
  await expect(rows(page)).toHaveCount(8);
  await page.getByRole("button", { name: "Next clip" }).click();
  expect((await audio(page)).src).toContain("T100025");
  await press(page, "r");
  await logged(server, 3);
  expect(await lastReview(server, SECOND)).toMatchObject({ verdict: "rejected" });

  await server.run("clip", "--feed", "orcasound_lab", "--start", "2025-09-12T10:00:01Z", "--duration", "1");
  await page.reload();
  await page.getByRole("listitem").filter({ hasText: "No text" }).getByRole("button").click();
  await press(page, "r");
  await expect(page.getByText("No pair is open")).toBeVisible();
  await expect(left(page)).toHaveText("7 left to review");
});

test("A accepts while a menu has the focus", async ({ page, server }) => {
  await page.getByRole("button", { name: "Filters" }).click();
  await page.getByLabel("Feed").selectOption("orcasound_lab");
  await page.getByLabel("Feed").press("a");
  await logged(server, 1);
  await expect(page.getByLabel("Feed")).toHaveValue("orcasound_lab");
});

test("trims that fail while the archive is down give one notice, and can be tried again", async ({ page, server }) => {
  await server.stop();
  await server.start(join(server.out, "clips"));
  for (let pair = 0; pair < 3; pair++) await press(page, ...TRIM, "a");
  await press(page, "r");
  await expect(refusal(page)).toHaveText([/^3 reviews not saved,/]);
  await logged(server, 1);
  await server.stop();
  await server.start();
  await expect(page.getByText("does not answer")).toBeHidden();
  await refusal(page).getByRole("button", { name: "Try again" }).click();
  await logged(server, 4);
  expect(await lastReview(server, FIRST)).toMatchObject({ verdict: "accepted", start: "2025-09-12T10:00:02Z" });
  await expect(refusal(page)).toBeHidden();
});
