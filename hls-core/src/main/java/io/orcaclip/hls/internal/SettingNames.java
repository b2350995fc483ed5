package io.orcaclip.hls.internal;

/** The words by which this module's messages name a setting. The {@code Setting} of clip-api takes them from here. */
public final class SettingNames {
    public static final String ARCHIVE = "Clipper.Builder.archive";
    public static final String PLAYLIST = "Archive.playlist(uri)";
    public static final String PLAYLIST_START = "Archive.playlist(uri, start)";
    public static final String HEADER = "Archive.withHeader";
    public static final String TIMEOUT = "Limits.withTimeout";
    public static final String PLAYLIST_BYTES = "Limits.withPlaylistBytes";
    public static final String SEGMENT_BYTES = "Limits.withSegmentBytes";

    private SettingNames() {}
}
