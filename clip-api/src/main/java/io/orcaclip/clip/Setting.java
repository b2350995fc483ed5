package io.orcaclip.clip;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;

/** A setting that a message can suggest to change. Later releases may add more. */
public enum Setting {
    /** Where the audio is. */
    ARCHIVE("Clipper.Builder.archive"),
    /** One playlist in place of an archive. */
    PLAYLIST("Archive.playlist(uri)"),
    /** The start of a playlist without dates. */
    PLAYLIST_START("Archive.playlist(uri, start)"),
    /** A header for the archive's host. */
    HEADER("Archive.withHeader"),
    /** How long a server may send nothing. */
    TIMEOUT("Limits.withTimeout"),
    /** The largest playlist. */
    PLAYLIST_BYTES("Limits.withPlaylistBytes"),
    /** The largest segment. */
    SEGMENT_BYTES("Limits.withSegmentBytes"),
    /** The longest clip. */
    MAX_CLIP_DURATION("Clipper.Builder.maxClipDuration"),
    /** What a gap does. */
    ON_GAP("Clipper.Builder.onGap"),
    /** Whether stored clips are cut again. */
    FORCE("Clipper.Builder.force"),
    /** Where clips go. */
    STORE("Clipper.Builder.store"),
    /** How ffmpeg is run. */
    DECODER("Clipper.Builder.decoder"),
    /** The ffmpeg program. */
    FFMPEG("Clipper.Builder.ffmpeg");

    private final String javaName;

    Setting(String javaName) {
        this.javaName = javaName;
    }

    /** Returns the words by which exceptions and logs name this setting, such as {@code Limits.withTimeout}. */
    public String javaName() {
        return javaName;
    }

    static Optional<Setting> namedIn(String message) {
        return Arrays.stream(values())
                .filter(setting -> message.contains(setting.javaName))
                .min(Comparator.comparing(setting -> message.indexOf(setting.javaName)));
    }
}
