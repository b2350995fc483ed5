package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.internal.SizeLimit;
import java.time.Duration;

/** How much may be read, and how long it may take. */
public record ReadLimits(long playlistBytes, long segmentBytes, Duration timeout, int attempts) {
    public SizeLimit playlist() {
        return new SizeLimit(playlistBytes, "playlist", "Raise it with Limits.withPlaylistBytes.");
    }

    public SizeLimit segment() {
        return new SizeLimit(segmentBytes, "segment", "Raise it with Limits.withSegmentBytes.");
    }
}
