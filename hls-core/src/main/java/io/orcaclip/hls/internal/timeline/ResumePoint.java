package io.orcaclip.hls.internal.timeline;

import java.time.Instant;

/**
 * Where a reader goes on in one recording. A reader that has seen timestamps knows this better than the playlist.
 *
 * @param number the first segment that has not been passed
 * @param start the earliest time at which that segment can begin
 */
public record ResumePoint(long number, Instant start) {}
