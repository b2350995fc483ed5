package io.orcaclip.clip.internal.demux;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Consecutive whole frames of one segment, still coded. Slices share the bytes, and nobody changes them.
 *
 * @param offsets frame n is the bytes of {@code all} from {@code offsets[n]} to {@code offsets[n + 1]}
 */
public record CodedFrames(FrameFormat format, byte[] all, int[] offsets, int first, int end) {
    public int count() {
        return end - first;
    }

    public long nanos() {
        return format.nanos(count());
    }

    public CodedFrames slice(int from, int to) {
        Objects.checkFromToIndex(from, to, count());
        return new CodedFrames(format, all, offsets, first + from, first + to);
    }

    /** Returns the last frames, which prepare a fresh decoder for what follows them. */
    public CodedFrames primer() {
        return slice(Math.max(0, count() - format.coldFrames() - 1), count());
    }

    /** Returns whether both end at the same frame of the same read of a segment. */
    public boolean endsAs(CodedFrames other) {
        return all == other.all && end == other.end;
    }

    /** Returns the frames' bytes, as the remainder of a buffer over an array. */
    public ByteBuffer bytes() {
        return ByteBuffer.wrap(all, offsets[first], offsets[end] - offsets[first]);
    }

    /** Returns where a frame starts in {@link #bytes}, from its position; for {@link #count}, where the last ends. */
    public int offset(int frame) {
        return offsets[first + Objects.checkIndex(frame, count() + 1)] - offsets[first];
    }

    /** Equal for the same frames of the same read, which is cheap to tell. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof CodedFrames frames && endsAs(frames) && first == frames.first;
    }

    @Override
    public int hashCode() {
        return 31 * System.identityHashCode(all) + first;
    }
}
