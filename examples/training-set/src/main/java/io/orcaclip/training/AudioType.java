package io.orcaclip.training;

import java.util.Locale;

/** The kind of each sample's audio file. Both are lossless. */
public enum AudioType {
    /** Smaller. It holds 16 or 24 bits, and needs ffmpeg's native libraries. */
    FLAC,
    /** The very file that a clipper would store. */
    WAV;

    /** Returns the end of a file's name, such as {@code .flac}. */
    public String extension() {
        return "." + name().toLowerCase(Locale.ROOT);
    }
}
