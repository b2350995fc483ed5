package io.orcaclip.hls;

import java.time.Duration;

/** Bounds on what is read from an archive, and on how long it may take. Immutable. */
public final class Limits {
    private static final long MEGABYTE = 1L << 20;
    private static final long LARGEST_ARRAY = 2000 * MEGABYTE;
    private static final Limits DEFAULTS = new Limits(32 * MEGABYTE, 64 * MEGABYTE, Duration.ofSeconds(15), 8);

    private final long playlistBytes;
    private final long segmentBytes;
    private final Duration timeout;
    private final int attempts;

    private Limits(long playlistBytes, long segmentBytes, Duration timeout, int attempts) {
        this.playlistBytes = playlistBytes;
        this.segmentBytes = segmentBytes;
        this.timeout = timeout;
        this.attempts = attempts;
    }

    /** Returns 32 MB a playlist, 64 MB a segment (of 2^20 bytes), a time-out of 15 s and 8 attempts. */
    public static Limits defaults() {
        return DEFAULTS;
    }

    /** Returns these limits with another largest playlist, from 1 byte to 2,000 MB. */
    public Limits withPlaylistBytes(long bytes) {
        return new Limits(checkedSize("playlist", bytes), segmentBytes, timeout, attempts);
    }

    /** Returns these limits with another largest segment, from 1 byte to 2,000 MB. */
    public Limits withSegmentBytes(long bytes) {
        return new Limits(playlistBytes, checkedSize("segment", bytes), timeout, attempts);
    }

    /**
     * Returns these limits with another time-out, from 1 ms to a day: how long a server may send nothing, before or
     * within a body. A whole answer may take 20 times as long.
     */
    public Limits withTimeout(Duration timeout) {
        if (timeout.compareTo(Duration.ofMillis(1)) < 0 || timeout.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException("The time-out must be from 1 ms to a day, not " + timeout + ".");
        }
        return new Limits(playlistBytes, segmentBytes, timeout, attempts);
    }

    /** Returns these limits with another number of attempts at each request. At most three may end in a time-out. */
    public Limits withAttempts(int attempts) {
        if (attempts < 1) {
            throw new IllegalArgumentException("There must be at least one attempt, not " + attempts + ".");
        }
        return new Limits(playlistBytes, segmentBytes, timeout, attempts);
    }

    /** Returns the size of the largest playlist that is read. */
    public long playlistBytes() {
        return playlistBytes;
    }

    /** Returns the size of the largest segment that is read. */
    public long segmentBytes() {
        return segmentBytes;
    }

    /** Returns how long a server may send nothing. */
    public Duration timeout() {
        return timeout;
    }

    /** Returns how often a request is tried. */
    public int attempts() {
        return attempts;
    }

    private static long checkedSize(String what, long bytes) {
        if (bytes < 1 || bytes > LARGEST_ARRAY) {
            throw new IllegalArgumentException(
                    "The " + what + " limit must be from 1 byte to 2,000 MB, not " + bytes + " bytes.");
        }
        return bytes;
    }
}
