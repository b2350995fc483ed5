import { expect } from "@playwright/test";
import {
  audio,
  candidates,
  drawn,
  exported,
  isSaved,
  label,
  left,
  lines,
  logged,
  press,
  rows,
  test,
  text,
} from "./server";

test("candidates come best first, and can be relabelled, widened or left unsure", async ({ page, server }) => {
  await server.batch(candidates(5));
  await page.goto("/review");
  await expect(page.getByText("confidence 0.05")).toBeVisible();
  await expect(label(page)).toHaveValue("orca");
  await label(page).fill("seal");
  await expect(text(page)).toHaveValue("An underwater recording of seal");
  await press(page, "Enter", "s", "x");
  await expect
    .poll(() => audio(page))
    .toMatchObject({ src: expect.stringMatching(/context.*T100002_11s/), paused: false });
  await press(page, "k", "0", "ArrowRight", "i", "a");
  await logged(server, 3);
  await expect(page.getByRole("status", { name: "Share accepted" })).toHaveText("67% accepted");

  await server.batch(candidates(5).replaceAll("orca,", "orca,1"));
  expect(
    (await lines(server, "clips/metadata.jsonl")).map((it) => [
      it.start?.slice(17, 19),
      it.end?.slice(17, 19),
      it.text,
      it.label,
    ]),
  ).toEqual([
    ["00", "03", "An underwater recording of orca", ""],
    ["03", "06", "An underwater recording of orca", ""],
    ["04", "09", "An underwater recording of orca", ""],
    ["12", "15", "An underwater recording of seal", "seal"],
  ]);
  await press(page, "p");
  await expect(page.getByText("(5 s)")).toBeVisible();
  await expect.poll(() => audio(page)).toMatchObject({ src: expect.stringContaining("context") });
  const table = (await exported(page, "pairs.selections.txt")).trim().split("\n");
  expect(table.map((row) => row.split("\t")[11])).toEqual(["Label", "orca", "orca", "orca", "seal"]);
});

test("in the grid, one key accepts all that is not marked and one takes it back", async ({ page, server }) => {
  await server.batch(candidates(30));
  await page.goto("/grid");
  const sheet = page.getByRole("list", { name: "Pairs" });
  await expect(sheet).toHaveAttribute("aria-busy", "false");
  const count = await sheet.getByRole("listitem").count();
  await expect(sheet.getByRole("listitem").last()).toBeInViewport({ ratio: 1 });
  await sheet.getByRole("button", { name: "Play" }).nth(1).click();
  await expect.poll(() => audio(page)).toMatchObject({ src: expect.stringContaining("T100124"), paused: false });
  await press(page, "r", "ArrowRight", "s");
  await page.waitForTimeout(500);
  await press(page, "a");
  await logged(server, count);
  expect((await lines(server, "reviews.jsonl")).map(({ verdict }) => verdict).slice(0, 4)).toEqual([
    "accepted",
    "rejected",
    "unsure",
    "accepted",
  ]);
  await expect(left(page)).toHaveText(`${30 - count} left to review`);

  await press(page, "u");
  await logged(server, 2 * count);
  await expect(left(page)).toHaveText("30 left to review");
  await expect(sheet.getByRole("button", { pressed: true })).toHaveCount(2);
});

test("filters and order outlast a reload, Back and a change of route", async ({ page, server }) => {
  await server.batch(candidates(3).replace("orca,0.02", "seal,0.02"));
  await page.goto("/");
  await page.getByLabel("Words").fill("orcas");
  await page.getByLabel("Order").selectOption("Lowest confidence");
  await rows(page).first().click();
  await drawn(page);
  for (const go of [() => page.reload(), () => page.goBack()]) {
    await go();
    await expect(rows(page)).toHaveText([/0\.01/, /0\.03/]);
  }
  await page.getByRole("link", { name: "Review" }).click();
  await expect(page).toHaveURL(/review\?words=orcas&order=lowest/);
  await press(page, "a");
  await isSaved(page);
  await expect(left(page)).toHaveText("1 left to review");
});
