package io.orcaclip.noise.recording;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/**
 * What a file, folder or zip holds.
 *
 * @param recordings in order of their start
 */
public record Inventory(List<Recording> recordings, List<Skipped> skipped, List<String> warnings) {
    /**
     * Reads the header of every WAV and FLAC file. Other files, and hidden ones, are passed over.
     *
     * @param channel the channel that each must have, or {@link Samples#MIX}
     */
    public static Inventory of(Path input, boolean subfolders, FileTimes times, int channel) throws IOException {
        return new Search(times, channel).run(input, subfolders);
    }
}
