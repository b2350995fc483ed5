package io.orcaclip.clip;

import io.orcaclip.hls.internal.SettingNames;

/** A setting that a message can suggest to change. Later releases may add more. */
public enum Setting {
    /** Where the audio is. */
    ARCHIVE(SettingNames.ARCHIVE),
    /** One playlist in place of an archive. */
    PLAYLIST(SettingNames.PLAYLIST),
    /** The start of a playlist without dates. */
    PLAYLIST_START(SettingNames.PLAYLIST_START),
    /** A header for the archive's host. */
    HEADER(SettingNames.HEADER),
    /** How long a server may send nothing. */
    TIMEOUT(SettingNames.TIMEOUT),
    /** The largest playlist. */
    PLAYLIST_BYTES(SettingNames.PLAYLIST_BYTES),
    /** The largest segment. */
    SEGMENT_BYTES(SettingNames.SEGMENT_BYTES),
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
    FFMPEG("Clipper.Builder.ffmpeg"),
    /** How long after its folder's epoch undated audio starts. */
    CLOCK_OFFSET("Clipper.Builder.clockOffset"),
    /** The zone of a manifest's times that name none. */
    ZONE("Manifest.Reader.zone"),
    /** Which column of a manifest holds a field. */
    COLUMN("Manifest.Reader.column"),
    /** The feed of rows that name none. */
    FEED("Manifest.Reader.feed"),
    /** The length of rows that have none. */
    DURATION("Manifest.Reader.duration"),
    /** The audio before rows that are points in time. */
    BEFORE("Manifest.Reader.before"),
    /** The audio after rows that are points in time. */
    AFTER("Manifest.Reader.after"),
    /** The template for rows' texts. */
    CAPTION("Manifest.Reader.caption"),
    /** The order of day and month. */
    DATE_ORDER("Manifest.Reader.dateOrder"),
    /** The most rows of a manifest. */
    MAX_ROWS("Manifest.Reader.maxRows"),
    /** The zone of a single time that names none. */
    ZONE_OF_TIME("Times.parse(text, zone)");

    private final String javaName;

    Setting(String javaName) {
        this.javaName = javaName;
    }

    /** Returns the words by which exceptions and logs name this setting, such as {@code Limits.withTimeout}. */
    public String javaName() {
        return javaName;
    }

    /** Returns the words by which they suggest values for it, such as {@code Clipper.Builder.onGap(GapPolicy.SILENCE)}. */
    public String javaCall(Enum<?> value, String... more) {
        String first = value.getDeclaringClass().getSimpleName() + "." + value.name();
        return javaName + "(" + first + (more.length == 0 ? "" : ", " + String.join(", ", more)) + ")";
    }
}
