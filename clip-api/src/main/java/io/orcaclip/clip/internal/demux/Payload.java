package io.orcaclip.clip.internal.demux;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The codec's bytes, as a container gives them up, and what the container says of them. Only its reader changes it. */
final class Payload {
    static final int NO_TRACK = -1;

    /** Pictures are stored out of order, but the earliest is among the first few. */
    static final int REORDERED_PICTURES = 16;

    /** Each is the time of the first frame that begins at or after its offset. */
    final TimestampList timestamps;

    byte[] bytes;
    int length;

    /** The packet identifier of the audio, in MPEG-TS. */
    int pid = NO_TRACK;

    /** Whether the container broke off, so that bytes may have been lost after these. */
    boolean damaged;

    /** Whether the container shows that these bytes carry on from earlier ones. */
    boolean beginsMidway;

    /** Whether video or an edit list decides where the segment begins. */
    boolean shifted;

    /** When the earliest picture is shown. */
    @Nullable
    Timestamp videoStart;

    /** Where an edit list begins the audio. What comes before is hidden. */
    @Nullable
    Timestamp editStart;

    /** The channel layout, where the container holds it for the frames. */
    @Nullable
    AacLayout layout;

    Payload(int capacity, boolean clockWraps) {
        this.bytes = new byte[capacity];
        this.timestamps = new TimestampList(clockWraps);
    }

    void append(byte[] source, int offset, int count) {
        if (length + count > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(length + count, length + length / 4));
        }
        System.arraycopy(source, offset, bytes, length, count);
        length += count;
    }

    /**
     * Returns a copy with the end of the previous segment in front.
     *
     * @param from where that segment's unfinished frame begins
     * @param time a timestamp to give that frame, or null
     */
    Payload after(Payload previous, int from, @Nullable Timestamp time) {
        int added = previous.length - from;
        var joined = new Payload(added + length, timestamps.wraps());
        joined.append(previous.bytes, from, added);
        joined.append(bytes, 0, length);
        if (time != null) {
            joined.timestamps.add(0, time.nanos());
        }
        for (int i = 0; i < timestamps.size(); i++) {
            joined.timestamps.add(added + timestamps.position(i), timestamps.nanos(i));
        }
        joined.pid = pid;
        joined.damaged = damaged;
        joined.videoStart = videoStart;
        joined.shifted = true;
        return joined;
    }
}
