package io.orcaclip.clip.internal.demux;

import java.nio.ByteBuffer;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Consecutive whole frames of one segment, still coded. Slices share the bytes, and nobody changes them. */
public final class CodedFrames {
    private final FrameFormat format;
    private final byte[] bytes;
    private final int[] offsets;
    private final int first;
    private final int end;

    /** Frame n is the bytes from {@code offsets[n]} to {@code offsets[n + 1]}. */
    CodedFrames(FrameFormat format, byte[] bytes, int[] offsets, int first, int end) {
        this.format = format;
        this.bytes = bytes;
        this.offsets = offsets;
        this.first = first;
        this.end = end;
    }

    public FrameFormat format() {
        return format;
    }

    public int count() {
        return end - first;
    }

    public long nanos() {
        return format.nanos(count());
    }

    public CodedFrames slice(int from, int to) {
        Objects.checkFromToIndex(from, to, count());
        return new CodedFrames(format, bytes, offsets, first + from, first + to);
    }

    /** Returns the last frames, which prepare a fresh decoder for what follows them. */
    public CodedFrames primer() {
        return slice(Math.max(0, count() - format.coldFrames() - 1), count());
    }

    /** Returns whether both end at the same frame of the same read of a segment. */
    public boolean endsAs(CodedFrames other) {
        return bytes == other.bytes && end == other.end;
    }

    /** Returns the frames' bytes, as the remainder of a buffer over an array. */
    public ByteBuffer bytes() {
        return ByteBuffer.wrap(bytes, offsets[first], offsets[end] - offsets[first]);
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
        return 31 * System.identityHashCode(bytes) + first;
    }
}
