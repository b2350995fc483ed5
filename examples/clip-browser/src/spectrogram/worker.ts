import { asApiError, request } from "../api/client";
import { analyse } from "./analyse";
import { paint, type Picture } from "./picture";
import type { View } from "./view";
import { openWav } from "./wav";

export interface Job {
  url: string;
  view: View;
  flatten: boolean;
}

export type Answer = { picture: Picture; error?: undefined } | { picture?: undefined; error: string };

const PREVIEW_MS = 600;

const answer = (message: Answer) => self.postMessage(message);

async function draw({ url, view, flatten }: Job) {
  const wav = await openWav(async (offset, length) => {
    const headers = { Range: `bytes=${offset}-${offset + length - 1}` };
    // The browser's cache would make these requests wait for the audio element's.
    return new DataView(await (await request(url, { headers, cache: "no-store" })).arrayBuffer());
  });
  let shown = performance.now();
  for await (const { levels, done } of analyse(wav, view)) {
    if (done === 1 || performance.now() - shown > PREVIEW_MS) {
      answer({ picture: paint(levels, view.columns, flatten, done) });
      shown = performance.now();
    }
  }
}

self.onmessage = ({ data }: MessageEvent<Job>) => {
  draw(data).catch((error: unknown) => answer({ error: asApiError(error).message }));
};
