package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.demux.Timestamp;
import io.orcaclip.hls.internal.Instants;
import java.time.Instant;

/**
 * A timestamp whose time is known, from which others count.
 *
 * @param kind where that knowledge is from
 */
record Anchor(Timestamp stamp, Instant time, Kind kind) {
    enum Kind {
        /** A node's usual first timestamp. It can confirm a playlist, but not overrule one. */
        ASSUMED,
        /** The start of a node's stream, from which its file numbers count too. */
        NODE_START,
        /** The first segment of a playlist, or the first after a discontinuity. */
        PART_START,
        /** Only the playlist says when this sounded, as after the timestamps restarted. */
        UNCONFIRMED
    }

    /** After a wrap, timestamps may be this far ahead of the playlist. Further ahead, they have rather restarted. */
    private static final long LONGEST_LOSS = 3 * 3600 * Instants.SECOND;

    boolean isConfirmed() {
        return kind != Kind.UNCONFIRMED;
    }

    /** Returns the time of a timestamp. Where the clock wraps, the expected time tells how often it has. */
    Instant timeOf(Timestamp other, Instant expected) {
        long elapsed = other.nanos() - stamp.nanos();
        long latest = Instants.nanosBetween(time, expected) + LONGEST_LOSS;
        if (other.wraps() && (elapsed <= latest || expected.isBefore(time))) {
            elapsed = latest - Math.floorMod(latest - elapsed, Timestamp.WRAP_NANOS);
        }
        return time.plusNanos(elapsed);
    }
}
