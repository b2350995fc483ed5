package io.orcaclip.noise.internal.recording;

import java.io.IOException;
import java.io.InputStream;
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
    /** The length of its audio, and what its header gives for that. */
    final long frames;

    final long statedFrames;

    final List<StatedStart> starts = new ArrayList<>();
    final List<Recording.Jump> jumps = new ArrayList<>();

    /** Whether audio is missing at places that the jumps do not give. */
    boolean lostSamples;

    private final FileWarnings warnings;

    /** Reads the header of a file, which must have this channel. */
    Evidence(AudioLocation file, @Nullable ZipFile zip, int channel, FileWarnings warnings) throws IOException {
        this.file = file;
        this.zip = zip;
        this.warnings = warnings;
        try (SampleReader samples = SampleReader.open(file, zip, channel);
                InputStream in = file.open(zip)) {
            if (channel >= samples.channels()) {
                throw new IOException(
                        "it has no channel " + channel + ": channels count from 0, and it has " + samples.channels());
            }
            sampleRate = samples.sampleRate();
            chunks = new HeaderChunks(file, in);
            TrueLength length = TrueLength.of(file, zip, chunks, samples);
            frames = length.frames();
            statedFrames = length.stated();
        }
    }

    void warn(String finding, String advice) {
        warnings.add(file.name(), finding, advice);
    }
}
