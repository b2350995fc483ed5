import type { Exported } from "./export";
import { spanIn } from "./clip";
import { labelOf } from "./label";
import { columnOf, otherColumns } from "./pair";

const COLUMNS = [
  ...["Selection", "View", "Channel", "Begin Time (s)", "End Time (s)", "Low Freq (Hz)", "High Freq (Hz)"],
  ...["Begin File", "Begin Path", "File Offset (s)", "Text", "Label"],
];

const seconds = (value: number) => value.toFixed(6);
const lastPart = (path: string) => path.slice(path.lastIndexOf("/") + 1);

/** The folder of a `file:` URL as a path, or else nothing: Raven opens only local files. */
const folderOf = (url: string) =>
  url.startsWith("file:") ? decodeURIComponent(new URL(".", url).pathname).replace(/^\/(?=[A-Za-z]:)/, "") : undefined;

/**
 * The rows of a Raven selection table over all the clips, with a selection for each pair. As in Raven, `Begin Time`
 * runs on from file to file. A trim is a selection in the clip that it was made on, unless it reaches beyond that clip.
 */
export function ravenRows(pairs: Exported[]): string[][] {
  const taken = new Set(COLUMNS.map((name) => name.toLowerCase()));
  const carried = [...new Set(pairs.flatMap(({ pair }) => otherColumns(pair).map(([name]) => name)))].filter(
    (name) => !taken.has(name.toLowerCase()),
  );
  const fileStarts = new Map<string, number>();
  let total = 0;
  const rows = pairs.map(({ pair, original, clip }, index) => {
    const inClip = spanIn(clip, pair);
    const inside = original.id === clip.id && inClip.from >= 0 && inClip.to <= clip.duration_s + 0.001;
    const file = inside ? original : pair;
    const { from, to } = inside ? inClip : { from: 0, to: inClip.to - inClip.from };
    if (!fileStarts.has(file.id)) {
      fileStarts.set(file.id, total);
      total += inside ? clip.duration_s : to;
    }
    const before = fileStarts.get(file.id) ?? 0;
    const [name, folder] = [lastPart(file.file_name), folderOf(file.url)];
    const columns = new Map(otherColumns(pair));
    return [
      ...[String(index + 1), "Spectrogram 1", "1", seconds(before + from), seconds(before + to)],
      ...[columnOf(pair, "low freq (hz)") || "0", columnOf(pair, "high freq (hz)") || String(clip.samplerate_hz / 2)],
      ...[name, folder ? folder + name : "", seconds(from), pair.text, labelOf(pair)],
      ...carried.map((column) => columns.get(column) ?? ""),
    ];
  });
  return [[...COLUMNS, ...carried], ...rows];
}
