package io.orcaclip.clip;

import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * An entry of a folder's playlist, as a player or a detector sees it. {@link Clipper#playerTime} gives its true time.
 *
 * @param number that in its file's name
 * @param position the sum of the durations before it
 * @param duration its {@code EXTINF}
 * @param date what the playlist's dates make of its start, if it has real ones
 * @param rewritten whether a repair made it up, or only its file is left. The playlist may then have read otherwise.
 */
public record PlaylistEntry(
        long number, Duration position, Duration duration, Optional<Instant> date, boolean rewritten) {}
