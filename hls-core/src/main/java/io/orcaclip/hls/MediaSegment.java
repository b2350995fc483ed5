package io.orcaclip.hls;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * One entry of a media playlist, as it is written. {@link Segment} is the same on a timeline.
 *
 * @param sequence its media sequence number
 * @param media its bytes
 * @param duration its {@code EXTINF}, exact to the nanosecond
 * @param date its own {@code EXT-X-PROGRAM-DATE-TIME}
 * @param init the {@code EXT-X-MAP} in force
 * @param discontinuity whether {@code EXT-X-DISCONTINUITY} stands before it
 * @param gap whether {@code EXT-X-GAP} marks it
 */
public record MediaSegment(
        long sequence,
        Resource media,
        Duration duration,
        Optional<Instant> date,
        Optional<Resource> init,
        boolean discontinuity,
        boolean gap) {}
