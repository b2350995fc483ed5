package io.orcaclip.clip.stream;

import io.orcaclip.clip.decode.Job;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Segment;
import io.orcaclip.hls.Window;
import java.net.URI;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** What passes between the stages of a stream. */
sealed interface Part {
    /**
     * Frames of a segment, ready to decode.
     *
     * @param cold whether the decoder needs a primer, because the encoder did not start here
     */
    record Coded(Segment segment, Instant start, Job job, boolean cold) implements Part {}

    /** Samples at the source's rate, of which {@code frames} from {@code firstFrame} on count. */
    record Sound(Segment segment, Instant start, float[] samples, int firstFrame, int frames, int rate)
            implements Part {
        Instant end() {
            return start.plus(Frame.time(frames, rate));
        }
    }

    /** Time without audio, and the segment at fault if there is one. */
    record Missing(Gap gap, @Nullable URI uri) implements Part {
        static Missing of(Segment segment, Window window, Gap.Reason reason) {
            return new Missing(new Gap(window, reason), segment.media().uri());
        }
    }

    /** A live feed has sent nothing for a while. */
    record Quiet() implements Part {}
}
