package io.orcaclip.hls;

import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** Bounds on what is read from an archive, and on how long it may take. Immutable. */
public final class Limits {
    private static final long MEGABYTE = 1L << 20;
    private static final long LARGEST_ARRAY = 2000 * MEGABYTE;
    private static final Limits DEFAULTS = new Limits(32 * MEGABYTE, 64 * MEGABYTE, Duration.ofSeconds(15), null, null);

    private final long playlistBytes;
    private final long segmentBytes;
    private final Duration timeout;
    // Null unless set, since the default outage depends on whether the attempts are.
    private final @Nullable Integer attempts;
    private final @Nullable Duration maxOutage;

    private Limits(
            long playlistBytes,
            long segmentBytes,
            Duration timeout,
            @Nullable Integer attempts,
            @Nullable Duration maxOutage) {
        this.maxOutage = maxOutage;
        this.playlistBytes = playlistBytes;
        this.segmentBytes = segmentBytes;
        this.timeout = timeout;
        this.attempts = attempts;
    }

    /** Returns 32 MB a playlist, 64 MB a segment (of 2^20 bytes), a time-out of 15 s, 8 attempts and 5 minutes of outage. */
    public static Limits defaults() {
        return DEFAULTS;
    }

    /** Returns these limits with another largest playlist, from 1 byte to 2,000 MB. */
    public Limits withPlaylistBytes(long bytes) {
        return new Limits(checkedSize("playlist", bytes), segmentBytes, timeout, attempts, maxOutage);
    }

    /** Returns these limits with another largest segment, from 1 byte to 2,000 MB. */
    public Limits withSegmentBytes(long bytes) {
        return new Limits(playlistBytes, checkedSize("segment", bytes), timeout, attempts, maxOutage);
    }

    /**
     * Returns these limits with another time-out, from 1 ms to a day: how long a server may send nothing, before or
     * within a body. A whole answer may take 20 times as long.
     */
    public Limits withTimeout(Duration timeout) {
        if (timeout.compareTo(Duration.ofMillis(1)) < 0 || timeout.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException("The time-out must be from 1 ms to a day, not " + timeout + ".");
        }
        return new Limits(playlistBytes, segmentBytes, timeout, attempts, maxOutage);
    }

    /** Returns these limits with another number of attempts at each request. At most three may end in a time-out. */
    public Limits withAttempts(int attempts) {
        if (attempts < 1) {
            throw new IllegalArgumentException("There must be at least one attempt, not " + attempts + ".");
        }
        return new Limits(playlistBytes, segmentBytes, timeout, attempts, maxOutage);
    }

    /**
     * Returns these limits with another wait for an outage, from zero to a day. When a server that has answered before
     * is overloaded or out of reach, a request is tried for this long, beyond its attempts. The default is 5 minutes,
     * or zero if {@link #withAttempts} was used.
     */
    public Limits withMaxOutage(Duration longest) {
        if (longest.isNegative() || longest.compareTo(Duration.ofDays(1)) > 0) {
            throw new IllegalArgumentException("The wait for an outage must be from 0 to a day, not " + longest + ".");
        }
        return new Limits(playlistBytes, segmentBytes, timeout, attempts, longest);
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
        return attempts == null ? 8 : attempts;
    }

    /** Returns how long a server that has answered before is waited for. */
    public Duration maxOutage() {
        return maxOutage != null ? maxOutage : attempts == null ? Duration.ofMinutes(5) : Duration.ZERO;
    }

    private static long checkedSize(String what, long bytes) {
        if (bytes < 1 || bytes > LARGEST_ARRAY) {
            throw new IllegalArgumentException(
                    "The " + what + " limit must be from 1 byte to 2,000 MB, not " + bytes + " bytes.");
        }
        return bytes;
    }
}
