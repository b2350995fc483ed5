package io.orcaclip.clip.internal.cut;

import io.orcaclip.clip.internal.place.PlacedSegment;
import io.orcaclip.hls.Gap;
import java.net.URI;
import java.time.Instant;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A stretch of a stream's output. */
public sealed interface Chunk {
    /** Returns its first frame, counted from the start of the stream. */
    long frameOffset();

    Instant start();

    long frames();

    /**
     * Samples at the output's rate, of which {@code frames} from {@code firstFrame} on count. The stream uses the array
     * again once it is asked for the next chunk.
     *
     * @param segment where they are from; null if a user made them up
     * @param segmentOffset the frame of the stream on which the segment begins
     */
    record Audio(
            long frameOffset,
            Instant start,
            long frames,
            float[] samples,
            int firstFrame,
            @Nullable PlacedSegment segment,
            long segmentOffset)
            implements Chunk {
        /** Returns this chunk with an array of its own, which holds just its samples. */
        public Audio copy(int channels) {
            float[] own = Arrays.copyOfRange(samples, firstFrame * channels, (firstFrame + (int) frames) * channels);
            return new Audio(frameOffset, start, frames, own, 0, segment, segmentOffset);
        }
    }

    /** Zeros for a gap or a part of it, and the first segment at fault if there is one. */
    record Silence(
            long frameOffset,
            Instant start,
            long frames,
            Gap gap,
            @Nullable URI uri) implements Chunk {}

    /** Zeros that complete a window whose recording ended just too early. */
    record Padding(long frameOffset, Instant start, long frames) implements Chunk {}

    /** A live feed has sent nothing since the start. */
    record Quiet(long frameOffset, Instant start) implements Chunk {
        @Override
        public long frames() {
            return 0;
        }
    }
}
