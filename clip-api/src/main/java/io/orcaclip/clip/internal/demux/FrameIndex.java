package io.orcaclip.clip.internal.demux;

import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Where the whole frames of a payload are, up to its first damage, and which of them have a timestamp. */
final class FrameIndex {
    final Payload payload;
    final FrameFormat format;

    /** By frame number. */
    final TimestampList timestamps;

    /** Where the first frame or tag begins. The bytes before it are the rest of a frame, or damage. */
    final int begin;

    private int[] starts = new int[512];
    private int[] ends = new int[512];
    private int count;
    private int end;
    private boolean damaged;
    private boolean hasTags;

    private FrameIndex(Payload payload, int begin, FrameFormat format) {
        this.payload = payload;
        this.format = format;
        this.begin = begin;
        this.timestamps = new TimestampList(payload.timestamps.wraps());
        this.damaged = payload.damaged;
    }

    /** Returns null if the payload has no frames. */
    static @Nullable FrameIndex of(Payload payload) {
        var header = new FrameHeader();
        int begin = FrameSearch.findFrames(payload, 0, header);
        if (begin == FrameSearch.NOT_FOUND) {
            return null;
        }
        var index = new FrameIndex(payload, begin, FrameSearch.firstFormat(payload, begin, header));
        index.scan(header);
        return index.count == 0 ? null : index;
    }

    int count() {
        return count;
    }

    /** Returns where the last frame or tag ends. Unless it is {@link #damaged}, an unfinished frame may follow. */
    int end() {
        return end;
    }

    boolean damaged() {
        return damaged;
    }

    /** Returns whether the first timestamp stood before bytes that are no frame. It may be that of a damaged frame. */
    boolean firstTimestampInDoubt() {
        return payload.timestamps.size() > 0 && payload.timestamps.position(0) < begin;
    }

    /** Returns whether the bytes before the first frame can be the end of a frame, and are no frame with a bad header. */
    boolean beginsWithEndOfFrame() {
        int longest = 0;
        for (int i = 0; i < count; i++) {
            longest = Math.max(longest, ends[i] - starts[i]);
        }
        int sameHeaderBytes = 0;
        for (int i = 0; i < Math.min(3, begin); i++) {
            sameHeaderBytes += payload.bytes[i] == payload.bytes[starts[0] + i] ? 1 : 0;
        }
        return begin < longest && sameHeaderBytes < 2;
    }

    /** Returns the first channel layout that the frames or their container state, if they need one. */
    @Nullable
    AacLayout findLayout() {
        AacLayout layout = payload.layout;
        for (int i = 0; format.needsAacLayout() && layout == null && i < count; i++) {
            layout = AacLayout.inFrame(payload.bytes, starts[i], ends[i]);
        }
        return layout;
    }

    /** Returns the frames as a stream that a decoder can start anywhere: without tags, and each with the layout. */
    CodedFrames frames(@Nullable AacLayout layout) {
        int[] offsets = Arrays.copyOf(starts, count + 1);
        offsets[count] = ends[count - 1];
        if (!hasTags && layout == null) {
            return new CodedFrames(format, payload.bytes, offsets, 0, count);
        }
        byte[] bytes = new byte[end + (layout == null ? 0 : count * layout.length())];
        offsets[0] = 0;
        for (int i = 0; i < count; i++) {
            if (layout == null) {
                System.arraycopy(payload.bytes, starts[i], bytes, offsets[i], ends[i] - starts[i]);
                offsets[i + 1] = offsets[i] + ends[i] - starts[i];
            } else {
                offsets[i + 1] = layout.copyFrame(payload.bytes, starts[i], ends[i], bytes, offsets[i]);
            }
        }
        return new CodedFrames(format, bytes, offsets, 0, count);
    }

    private void scan(FrameHeader header) {
        int nextTimestamp = 0;
        for (end = begin; end < payload.length; ) {
            boolean isFrame = header.read(payload.bytes, end, payload.length);
            int length = isFrame ? header.length() : Id3Tag.length(payload.bytes, end, payload.length);
            if (length == 0 || (isFrame && !fits(header))) {
                stopAtDamage(isFrame, header);
                break;
            }
            if (length > payload.length - end) {
                break;
            }
            for (;
                    nextTimestamp < payload.timestamps.size() && payload.timestamps.position(nextTimestamp) <= end;
                    nextTimestamp++) {
                timestamps.add(count, payload.timestamps.nanos(nextTimestamp));
            }
            if (isFrame) {
                addFrame(length, header.dependent());
            } else {
                addTag(length);
            }
            end += length;
        }
        timestamps.removeFrom(count);
    }

    private boolean fits(FrameHeader header) {
        return header.dependent() ? count > 0 && ends[count - 1] == end : header.matches(format);
    }

    private void addFrame(int length, boolean dependent) {
        if (!dependent) {
            if (count == starts.length) {
                starts = Arrays.copyOf(starts, 2 * count);
                ends = Arrays.copyOf(ends, 2 * count);
            }
            starts[count++] = end;
        }
        ends[count - 1] = end + length;
    }

    private void addTag(int length) {
        hasTags = true;
        OptionalLong time = Id3Tag.timestamp(payload.bytes, end, length);
        if (time.isPresent() && timestamps.wraps()) {
            timestamps.add(count, time.getAsLong());
        }
    }

    private void stopAtDamage(boolean atOtherFormat, FrameHeader header) {
        if (!atOtherFormat && payload.length - end < Id3Tag.HEADER && mayBeginHeader(payload.bytes[end])) {
            return;
        }
        damaged = true;
        // If frames go on at another offset, bytes were lost, and most likely from the middle of the last frame.
        if (count > 0 && FrameSearch.findFrames(payload, end, header) > end) {
            count--;
        }
    }

    private static boolean mayBeginHeader(byte first) {
        return first == (byte) 0xFF || first == 0x0B || first == 'I';
    }
}
