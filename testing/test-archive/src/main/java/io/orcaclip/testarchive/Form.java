package io.orcaclip.testarchive;

/** The kinds of playlist that Orcasound's nodes have written. None ends with EXT-X-ENDLIST. */
public enum Form {
    /** {@code live.m3u8} lists every segment, without dates. */
    LEGACY,
    /** {@code live.m3u8} lists every segment, with a date in milliseconds after its EXTINF. */
    DATED,
    /** {@code live.m3u8} lists the last ten segments, dated, and {@code archive.m3u8} lists all. */
    ROLLING
}
