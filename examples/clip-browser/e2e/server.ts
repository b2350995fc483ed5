import { test as base, expect, type Page } from "@playwright/test";
import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { promisify } from "node:util";

export const ROOT = resolve(import.meta.dirname, "../../..");
const SAMPLE = join(ROOT, "examples/sample-archive");
export const SAMPLE_MANIFEST = join(SAMPLE, "manifest.csv");

export interface Server {
  url: string;
  out: string;
  /** Runs another orcaclip process on the same archive and store. */
  run: (...args: string[]) => Promise<unknown>;
  batch: (manifest: string) => Promise<unknown>;
  stop: () => Promise<unknown>;
}

/** Each test gets the real server, started by the launcher on the sample archive and an empty store. */
export const test = base.extend<{ server: Server }>({
  // eslint-disable-next-line no-empty-pattern -- Playwright reads a fixture's dependencies from this pattern
  server: async ({}, use) => {
    const out = await mkdtemp(join(tmpdir(), "orcaclip-e2e-"));
    const [launcher, common] = [join(ROOT, "orcaclip"), ["--archive", SAMPLE, "--out", out]];
    const child = spawn(launcher, ["serve", "--port", "0", ...common], { stdio: ["ignore", "pipe", "pipe"] });
    let errors = "";
    child.stderr.on("data", (chunk) => (errors += String(chunk)));
    const exited = once(child, "exit");
    const stop = () => (child.kill(), exited);
    const run = (...args: string[]) => promisify(execFile)(launcher, [...args, ...common]);
    const batch = async (manifest: string) => {
      await writeFile(join(out, "manifest.csv"), manifest);
      return run("batch", join(out, "manifest.csv"));
    };
    try {
      const [url] = (await Promise.race([once(createInterface(child.stdout), "line"), exited])) as unknown[];
      if (typeof url !== "string") throw new Error(`orcaclip serve did not start: ${errors}`);
      await use({ url, out, run, batch, stop });
    } finally {
      await stop();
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
