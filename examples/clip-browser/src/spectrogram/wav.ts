/** Reads parts of a WAV file, so that memory does not grow with a clip's length. */

/** The bytes from `offset`: `length` of them, or fewer at the end of the file. */
export type ReadBytes = (offset: number, length: number) => Promise<DataView>;

export interface Wav {
  sampleRate: number;
  channels: number;
  frames: number;
  /** One array for each channel, with full scale at 1. */
  read(firstFrame: number, frames: number): Promise<Float32Array[]>;
}

type Decode = (bytes: DataView, at: number) => number;

/** By format tag and bits: all that orcaclip writes. */
const DECODERS: Record<string, Decode> = {
  "1/16": (bytes, at) => bytes.getInt16(at, true) / 2 ** 15,
  "1/24": (bytes, at) => ((bytes.getInt8(at + 2) << 16) | bytes.getUint16(at, true)) / 2 ** 23,
  "3/32": (bytes, at) => bytes.getFloat32(at, true),
};

const damaged = (how: string) => new Error(`The WAV file ${how}. Cut the clip again to replace it.`);

export async function openWav(readBytes: ReadBytes): Promise<Wav> {
  const head = await readBytes(0, 4096);
  const tag = (at: number) => String.fromCharCode(...new Uint8Array(head.buffer, head.byteOffset + at, 4));
  if (head.byteLength < 44 || !["RIFF", "RF64"].includes(tag(0)) || tag(8) !== "WAVE") throw damaged("has no header");

  const chunks = new Map<string, { at: number; size: number }>();
  for (let at = 12; at + 8 <= head.byteLength && !chunks.has("data");) {
    const size = head.getUint32(at + 4, true);
    chunks.set(tag(at), { at: at + 8, size });
    at += 8 + size + (size % 2);
  }
  const [fmt, data, ds64] = [chunks.get("fmt "), chunks.get("data"), chunks.get("ds64")];
  if (!fmt || !data) throw damaged("has a damaged header");
  const channels = head.getUint16(fmt.at + 2, true);
  const bits = head.getUint16(fmt.at + 14, true);
  const decode = DECODERS[`${head.getUint16(fmt.at, true)}/${bits}`];
  if (!decode || channels === 0) throw damaged("is not in a format that orcaclip writes");
  const frameBytes = (channels * bits) / 8;
  const dataBytes = ds64 ? Number(head.getBigUint64(ds64.at + 8, true)) : data.size;

  return {
    sampleRate: head.getUint32(fmt.at + 4, true),
    channels,
    frames: Math.floor(dataBytes / frameBytes),
    async read(firstFrame, frames) {
      const bytes = await readBytes(data.at + firstFrame * frameBytes, frames * frameBytes);
      if (bytes.byteLength < frames * frameBytes) throw damaged("is cut short");
      return Array.from({ length: channels }, (_, channel) => {
        const samples = new Float32Array(frames);
        for (let i = 0, at = (channel * bits) / 8; i < frames; i++, at += frameBytes) samples[i] = decode(bytes, at);
        return samples;
      });
    },
  };
}
