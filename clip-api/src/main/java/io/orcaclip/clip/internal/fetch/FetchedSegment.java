package io.orcaclip.clip.internal.fetch;

import io.orcaclip.clip.internal.demux.SegmentAudio;
import io.orcaclip.hls.Gap;
import java.util.Optional;

/** What a segment turned out to hold. */
public sealed interface FetchedSegment {
    record Audio(SegmentAudio audio, boolean fromCache) implements FetchedSegment {}

    /** As much of a segment as a stream needs, with no damage and no jump in it. */
    record Head(SegmentAudio audio) implements FetchedSegment {}

    record Unusable(Gap.Reason reason) implements FetchedSegment {}

    /** The last bytes of a segment that is only needed to prime a decoder, not yet demuxed. */
    record Tail(byte[] bytes, boolean fromCache) implements FetchedSegment {}

    default boolean fromCache() {
        return false;
    }

    default Optional<SegmentAudio> asAudio() {
        return this instanceof Audio found ? Optional.of(found.audio) : Optional.empty();
    }
}
