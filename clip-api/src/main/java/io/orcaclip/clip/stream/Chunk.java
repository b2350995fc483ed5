package io.orcaclip.clip.stream;

import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Segment;
import java.net.URI;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A stretch of a stream's output. */
public sealed interface Chunk {
    /** Returns its first frame, counted from the start of the stream. */
    long frameOffset();

    /**
     * Samples at the output's rate, of which {@code frames} from {@code firstFrame} on count.
     *
     * @param segment where they are from; null for the zeros that pad a window's end
     * @param segmentOffset the frame of the stream on which the segment begins
     */
    record Audio(
            long frameOffset,
            Instant start,
            float[] samples,
            int firstFrame,
            int frames,
            @Nullable Segment segment,
            long segmentOffset)
            implements Chunk {}

    /** A whole gap, however long, and the first segment at fault if there is one. */
    record Silence(
            long frameOffset,
            long frames,
            Gap gap,
            @Nullable URI uri) implements Chunk {}

    /** A live feed has sent nothing since an instant. */
    record Quiet(long frameOffset, Instant since) implements Chunk {}
}
