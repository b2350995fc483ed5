package io.orcaclip.noise.internal.recording;

import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** One file as the {@linkplain Witness witnesses} see it, and what they have found in it. */
final class Evidence {
    final AudioLocation file;

    /** The open zip that holds the file, if one does. */
    final @Nullable ZipFile zip;

    final HeaderChunks chunks;
    final int sampleRate;
    final long frames;

    final List<StatedStart> starts = new ArrayList<>();
    final List<Recording.Jump> jumps = new ArrayList<>();

    /** Whether audio is missing at places that the jumps do not give. */
    boolean lostSamples;

    private final FileWarnings warnings;

    Evidence(
            AudioLocation file,
            @Nullable ZipFile zip,
            HeaderChunks chunks,
            int rate,
            long frames,
            FileWarnings warnings) {
        this.file = file;
        this.zip = zip;
        this.chunks = chunks;
        this.sampleRate = rate;
        this.frames = frames;
        this.warnings = warnings;
    }

    void warn(String finding, String advice) {
        warnings.add(file.name(), finding, advice);
    }
}
