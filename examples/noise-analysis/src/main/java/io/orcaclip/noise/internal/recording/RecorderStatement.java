package io.orcaclip.noise.internal.recording;

import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a recorder wrote about a file's time.
 *
 * @param source where it wrote that, for messages
 * @param clock what its own clock showed at the start; null if only the file's name tells that
 * @param lostSamples whether audio is missing at places that the jumps do not give
 */
record RecorderStatement(
        String source, Instant start, @Nullable LocalDateTime clock, List<Recording.Jump> jumps, boolean lostSamples) {}
