package io.orcaclip.noise.internal.recording;

import io.orcaclip.hls.Window;
import java.io.IOException;
import java.util.List;

/**
 * One dated audio file.
 *
 * @param gaps the parts of an orcaclip clip that were filled with zeros
 */
public record Recording(AudioLocation location, FileTime time, int sampleRate, long frames, List<Window> gaps) {
    /** Returns its path below the surveyed folder. */
    public String name() {
        return location.name();
    }

    /** Returns whether frames can be passed over without reading them. */
    public boolean isSeekable() {
        return location.entry() == null && !location.isFlac();
    }

    /** Reads the whole file if that is the only way to notice damage. FLAC has a checksum in every frame. */
    public void verify() throws IOException {
        if (!location.isFlac()) {
            location.verify();
        }
    }

    /** Opens a channel, counted from 0, or {@link SampleReader#MIX}. */
    public SampleReader open(int channel) throws IOException {
        return SampleReader.open(location, location.open(), channel);
    }
}
