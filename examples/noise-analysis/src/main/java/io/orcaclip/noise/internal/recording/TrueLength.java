package io.orcaclip.noise.internal.recording;

import java.io.IOException;
import java.io.InputStream;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/**
 * How many frames a file holds, found from its audio. Headers are left unset, doubled, or run on from file to file.
 *
 * @param stated what the header says
 */
record TrueLength(long frames, long stated) {
    /** Several of the largest blocks that recorders write. */
    private static final int FLAC_TAIL_BYTES = 1 << 17;

    private static final int PIECE = 4096;

    static TrueLength of(AudioLocation file, @Nullable ZipFile zip, HeaderChunks chunks, SampleReader samples)
            throws IOException {
        if (samples instanceof FlacReader flac) {
            long first = flac.firstNumber();
            long end = flacEnd(file, zip, flac.info, FLAC_TAIL_BYTES);
            return new TrueLength(
                    (end > first ? end : flacEnd(file, zip, flac.info, file.size())) - first, flac.info.frames());
        }
        int frameBytes = ((WavReader) samples).frameBytes;
        var length = new TrueLength(chunks.audioBytes / frameBytes, chunks.statedBytes / frameBytes);
        return length.frames == length.stated
                ? length
                : new TrueLength(withoutPadding(file, zip, length.frames), length.stated);
    }

    /** Returns the number of the frame after the last block that decodes, of those in the file's last bytes. */
    private static long flacEnd(AudioLocation file, @Nullable ZipFile zip, FlacInfo info, long tailBytes)
            throws IOException {
        try (InputStream in = file.open(zip)) {

            in.skipNBytes(Math.max(0, file.size() - tailBytes));
            try (var decoder = new FlacDecoder(in, info)) {
                while (decoder.next() > 0) {
                    // Only the last block counts.
                }
                return decoder.end();
            }
        }
    }

    /** A recorder that loses power leaves zeros in the room that it had set aside. They must not hide its next file. */
    private static long withoutPadding(AudioLocation file, @Nullable ZipFile zip, long frames) throws IOException {
        return soundEnd(file, zip, Math.max(0, frames - PIECE), frames) > 0 ? frames : soundEnd(file, zip, 0, frames);
    }

    /** Returns the frame after the last in a range that is not zero, or 0 if there is none. */
    private static long soundEnd(AudioLocation file, @Nullable ZipFile zip, long from, long to) throws IOException {
        try (SampleReader reader = SampleReader.open(file, zip, SampleReader.MIX)) {
            reader.skip(from);
            double[] samples = new double[PIECE];
            long end = 0;
            for (long at = from; at < to; at += PIECE) {
                int count = (int) Math.min(PIECE, to - at);
                reader.read(samples, 0, count);
                for (int i = 0; i < count; i++) {
                    end = samples[i] == 0 ? end : at + i + 1;
                }
            }
            return end;
        }
    }
}
