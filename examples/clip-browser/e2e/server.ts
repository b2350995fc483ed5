import { test as base, expect, type Page } from "@playwright/test";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";

export const ROOT = resolve(import.meta.dirname, "../../..");
export const SAMPLE = join(ROOT, "examples/sample-archive");
export const SAMPLE_MANIFEST = join(SAMPLE, "manifest.csv");
const LAUNCHER = join(ROOT, "orcaclip");

export const orcaclip = (...args: string[]) => promisify(execFile)(LAUNCHER, args);

export interface Server {
  url: string;
  out: string;
  /** Runs another orcaclip process on the same archive and store. */
  run: (...args: string[]) => Promise<unknown>;
  batch: (manifest: string) => Promise<unknown>;
  stop: (signal?: NodeJS.Signals) => Promise<unknown>;
  signal: (signal: NodeJS.Signals) => void;
  /** Starts it again at the same address. */
  start: (archive?: string) => Promise<unknown>;
}

async function serve(port: string, options: string[]) {
  const child = spawn(LAUNCHER, ["serve", "--port", port, ...options], { stdio: ["ignore", "pipe", "pipe"] });
  let errors = "";
  child.stderr.on("data", (chunk) => (errors += String(chunk)));
  const exited = once(child, "exit");
  const [url] = (await Promise.race([once(createInterface(child.stdout), "line"), exited])) as unknown[];
  if (typeof url !== "string") throw new Error(`orcaclip serve did not start: ${errors}`);
  return {
    url,
    signal: (signal: NodeJS.Signals) => void child.kill(signal),
    stop: (signal?: NodeJS.Signals) => (child.kill(signal), exited),
  };
}

/** Each test gets the real server, started by the launcher on the sample archive and an empty store. */
export const test = base.extend<{ server: Server }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern
  server: async ({}, use) => {
    const out = await mkdtemp(join(tmpdir(), "orcaclip-e2e-"));
    const common = ["--archive", SAMPLE, "--out", out];
    let running = await serve("0", common);
    const run = (...args: string[]) => orcaclip(...args, ...common);
    try {
      await use({
        url: running.url,
        out,
        run,
        batch: async (manifest) => {
          await writeFile(join(out, "manifest.csv"), manifest);
          return run("batch", join(out, "manifest.csv"));
        },
        stop: (signal) => running.stop(signal),
        signal: (signal) => running.signal(signal),
        start: async (archive = SAMPLE) =>
          (running = await serve(new URL(running.url).port, ["--archive", archive, "--out", out])),
      });
    } finally {
      running.signal("SIGCONT");
      await running.stop();
      await rm(out, { recursive: true });
    }
  },
  baseURL: ({ server }, use) => use(server.url),
  // Every test also checks that the page throws nothing and asks no other host for anything.
  page: async ({ page, server }, use) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.text().includes("Content Security Policy") && faults.push(message.text()));
    page.on("request", (request) => request.url().includes(server.url) || faults.push(request.url()));
    await use(page);
    expect(faults).toEqual([]);
  },
});

export const rows = (page: Page) => page.getByRole("region", { name: "Clips" }).getByRole("listitem").getByRole("link");

/** What the audio element itself says, not what the page shows. */
export const audio = (page: Page) =>
  page.locator("audio").evaluate(({ src, paused, currentTime }: HTMLAudioElement) => ({ src, paused, currentTime }));

export const drawn = (page: Page) => expect(page.getByRole("figure")).toHaveAttribute("aria-busy", "false");

export async function saved(page: Page, click: Promise<void>) {
  const [download] = await Promise.all([page.waitForEvent("download"), click]);
  return readFile(await download.path());
}

/** The content of one of the page's exports. */
export async function exported(page: Page, file: string) {
  await page.getByRole("button", { name: "Export" }).click();
  return (await saved(page, page.getByRole("button", { name: file }).click())).toString();
}

export const text = (page: Page) => page.getByRole("textbox", { name: "Text" });
export const left = (page: Page) => page.getByRole("heading", { name: "left to review" });

export async function press(page: Page, ...keys: string[]) {
  for (const key of keys) await page.keyboard.press(key);
}

export async function lines(server: Server, file: string) {
  const content = await readFile(join(server.out, file), "utf8").catch(() => "");
  return content
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line) as Record<string, string>);
}

export const logged = (server: Server, count: number) =>
  expect.poll(() => lines(server, "reviews.jsonl")).toHaveLength(count);

export const label = (page: Page) => page.getByRole("textbox", { name: "Label" });

export const isSaved = (page: Page) =>
  expect(page.getByRole("status", { name: "Last decision" })).not.toContainText(/Saving|Not saved/);

/** The last line of the log for the pair that its manifest gave this text. */
export const lastReview = async (server: Server, name: string) =>
  (await lines(server, "reviews.jsonl")).findLast((line) => line.text === name);

/** A model's finds: three seconds each, with only a label, and the later the more confident. */
export const candidates = (count: number) =>
  "feed,start,duration,Species,confidence\n" +
  Array.from(
    { length: count },
    (_, i) => `orcasound_lab,${new Date(Date.UTC(2025, 8, 12, 10, 0, 3 * i)).toISOString()},3,orca,${(i + 1) / 100}\n`,
  ).join("");
