import { expect } from "@playwright/test";
import { readFile, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import {
  audio,
  drawn,
  exported,
  left,
  lines,
  logged,
  orcaclip,
  press,
  rows,
  SAMPLE,
  SAMPLE_MANIFEST,
  test,
  text,
} from "./server";

test("by keyboard alone: correct, trim and reject; the three outlast a kill and a rerun", async ({ page, server }) => {
  await server.run("batch", SAMPLE_MANIFEST);
  await page.goto("/");
  await expect(rows(page)).toHaveCount(8);
  await press(page, "Tab", "Tab", "Enter");
  await expect(text(page)).toHaveValue("Four loud calls, each falling at its end");

  await press(page, "e");
  await page.keyboard.type("Four S01 calls");
  await press(page, "Tab");
  await page.keyboard.type("resident");
  await press(page, "Enter");
  await expect(text(page)).toHaveValue("Echolocation clicks speeding up into a buzz");
  await expect.poll(() => audio(page)).toMatchObject({ src: expect.stringContaining("T100025"), paused: false });

  await press(page, "k", "0", "ArrowRight", ".", "i", "ArrowRight", "ArrowRight", "o");
  await expect(page.getByText("Keeps 0:02.20 to 0:06.20")).toBeVisible();
  // It plays what is kept, and stops there.
  await expect.poll(() => audio(page)).toMatchObject({ currentTime: expect.closeTo(6.2, 3), paused: true });
  await press(page, "1", "a");
  await expect(text(page)).toHaveValue("High wavering whistles");
  await press(page, "r");
  await expect(left(page)).toHaveText("5 left to review");

  await logged(server, 3);
  await server.stop("SIGKILL");
  await rm(join(server.out, "clips/metadata.jsonl"));
  await rm(join(server.out, "clips/orcasound_lab/2025/09/12/pairs.json"));
  await server.run("batch", SAMPLE_MANIFEST, "--sync");
  expect((await lines(server, "clips/metadata.jsonl")).map((pair) => pair.text)).toHaveLength(7);

  const samples = async (...options: string[]) => {
    const to = join(server.out, `set${options.length}`);
    await orcaclip("export", server.out, "--to", to, "--archive", SAMPLE, ...options);
    return (await readFile(join(to, "index.csv"), "utf8")).replaceAll('"', "").trim().split(/\r?\n/).slice(1);
  };
  const accepted = [
    expect.stringMatching(/10:00:00(\.0+)?Z,\S+10:00:20(\.0+)?Z,Four S01 calls,resident/),
    expect.stringMatching(/10:00:27\.20*Z,\S+10:00:31\.20*Z,Echolocation clicks speeding up into a buzz,resident/),
  ];
  expect(await samples("--reviewed-only")).toEqual(accepted);
  const all = await samples();
  expect(all).toEqual(expect.arrayContaining(accepted));
  expect(all).toHaveLength(7);
  expect(all.join()).not.toContain("wavering");

  await server.start();
  await page.goto("/");
  await expect(rows(page)).toHaveCount(8);
  await page.getByLabel("Verdict").selectOption("rejected");
  await expect(rows(page)).toHaveText([/High wavering whistles/]);
});

test("a drag trims, undo takes back, and the Raven table reads back to the same times", async ({ page, server }) => {
  await server.batch(
    "feed,start,duration,text,boat\n" +
      'orcasound_lab,2025-09-12T10:00:00.250Z,20,"""Café"" calls\tand\nclicks",Sea Star\n' +
      'orcasound_lab,2025-09-12T10:01:00Z,5,=A1,Otter\norcasound_lab,2025-09-12T10:02:00Z,8,"""Ship",Otter\n',
  );
  await page.goto("/review");
  await drawn(page);
  const box = await page.getByRole("img", { name: "Spectrogram" }).boundingBox();
  if (!box) throw new Error("The spectrogram is not shown.");
  await page.mouse.move(box.x + 0.25 * box.width, box.y + 50);
  await page.mouse.down();
  await page.mouse.move(box.x + 0.5 * box.width, box.y + 50);
  await page.mouse.up();
  await page.getByRole("button", { name: "Accept A" }).click();
  // After a click, Space is for the player and gives no second verdict.
  await press(page, "Space", "r", "u");
  await expect(text(page)).toHaveValue("=A1");
  await expect(left(page)).toHaveText("2 left to review");
  await logged(server, 3);
  await expect.poll(async () => (await lines(server, "clips/metadata.jsonl"))[0]?.start).toContain("10:00:05");

  const table = join(server.out, "pairs.selections.txt");
  await writeFile(table, await exported(page, "pairs.selections.txt"));
  const pairs = await lines(server, "clips/metadata.jsonl");
  expect(pairs.map(({ boat }) => boat)).toEqual(["Sea Star", "Otter", "Otter"]);
  expect(Date.parse(pairs[0]?.start ?? "") - Date.parse("2025-09-12T10:00:05.250Z")).toBeCloseTo(0, -2);
  expect(Date.parse(pairs[0]?.end ?? "") - Date.parse("2025-09-12T10:00:10.250Z")).toBeCloseTo(0, -2);

  const [manifest, again] = [join(server.out, "raven.csv"), join(server.out, "again")];
  await writeFile(manifest, (await orcaclip("labels", "raven", "--file", table)).stdout);
  await orcaclip("batch", manifest, "--archive", SAMPLE, "--out", again);
  expect(await lines(server, "again/clips/metadata.jsonl")).toMatchObject(
    pairs.map(({ id, start, end, text, boat }) => ({ id, start, end, text: text?.replace(/\s/g, " "), boat })),
  );

  await page.getByLabel("Words").fill("otter");
  await expect(left(page)).toHaveText("2 left to review");
  await expect(rows(page)).toHaveCount(2);
});

test("verdicts wait for a server that is down, and none overwrites another tab's", async ({ page, server }) => {
  await server.run("batch", SAMPLE_MANIFEST);
  await page.goto("/review");
  await drawn(page);
  await server.stop("SIGKILL");
  await press(page, "a", "r");
  await expect(page.getByText("2 reviews not saved yet")).toBeVisible();
  await server.start();
  await logged(server, 2);
  await expect(page.getByText("not saved yet")).toBeHidden();

  const third = (await lines(server, "clips/metadata.jsonl")).find((pair) => pair.text === "High wavering whistles");
  const correction = { id: third?.id, text: third?.text, verdict: "unreviewed", corrected_text: "From the other tab" };
  await page.request.post("/api/reviews", { data: correction });
  await press(page, "a");
  await expect(page.getByText("has been reviewed elsewhere")).toBeVisible();
  await page.getByRole("button", { name: "Open it again" }).click();
  await expect(text(page)).toHaveValue("From the other tab");
  await press(page, "a");
  await logged(server, 4);
  expect((await lines(server, "reviews.jsonl")).at(-1)).toMatchObject({ ...correction, verdict: "accepted" });
});

test("quality flags show, and an edit is saved when its pair is left", async ({ page, server }) => {
  const manifest = join(server.out, "holed.csv");
  await writeFile(
    manifest,
    "feed,start,duration,text,doubtful_time\norcasound_lab,2025-09-12T09:59:28Z,9,Start,true\n",
  );
  await server.run("batch", manifest, "--gaps", "silence");
  await page.goto("/review");
  await expect(page.getByTitle("Quality flag")).toHaveText(["gap", "doubtful time"]);
  await text(page).fill("The stream begins");
  await page.getByRole("link", { name: "Clips", exact: true }).click();
  await expect(rows(page)).toContainText("The stream begins");
  await logged(server, 1);
  await page.getByRole("link", { name: "Review" }).click();
  await press(page, "a");
  await expect(page.getByText("Every pair is reviewed")).toBeVisible();
});

test("seeks in quick succession wait for each other, and the last one counts", async ({ page, server }) => {
  await server.run("batch", SAMPLE_MANIFEST);
  await page.goto("/");
  await expect(rows(page)).toHaveCount(8);
  await press(page, "Tab", "Tab", "Enter");
  await expect.poll(() => audio(page)).toMatchObject({ paused: false });
  await press(page, "k", "0");
  const first = await page.evaluate(async () => {
    const player = document.querySelector("audio");
    while (player?.seeking || !player?.readyState) await new Promise(requestAnimationFrame);
    for (let i = 0; i < 3; i++)
      document.activeElement?.dispatchEvent(new KeyboardEvent("keydown", { key: "ArrowRight", bubbles: true }));
    return player.currentTime;
  });
  expect(first).toBe(2);
  await expect.poll(() => audio(page)).toMatchObject({ currentTime: 6, paused: true });
});
