package io.orcaclip.noise.internal.recording;

import io.orcaclip.hls.Window;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/**
 * One dated audio file.
 *
 * @param hasTrueLength whether its header gives {@code frames}
 * @param gaps the parts of an orcaclip clip that were filled with zeros
 * @param jumps where the recorder paused, in order
 * @param lostSamples whether audio is missing at unknown places, so that later samples are dated too early
 */
public record Recording(
        AudioLocation location,
        FileTime time,
        int sampleRate,
        long frames,
        boolean hasTrueLength,
        List<Window> gaps,
        List<Jump> jumps,
        boolean lostSamples,
        ReferenceTone tone) {
    /** The audio stops at frame {@code stop}, and goes on at {@code frame}, which was recorded this long after the file's start. */
    public record Jump(long stop, long frame, Duration afterStart) {}

    Recording withTone(ReferenceTone found) {
        return new Recording(location, time, sampleRate, frames, hasTrueLength, gaps, jumps, lostSamples, found);
    }

    /** Returns its path below the surveyed folder. */
    public String name() {
        return location.name();
    }

    /** Returns whether frames can be passed over without reading them. */
    public boolean isSeekable() {
        return location.entry() == null && !location.isFlac();
    }

    double seconds() {
        return (double) frames / sampleRate;
    }

    /** Opens a channel, counted from 0, or {@link SampleReader#MIX}. */
    public SampleReader open(int channel) throws IOException {
        return SampleReader.open(location, null, channel);
    }
}
