package io.orcaclip.clip.internal.demux;

import java.nio.ByteBuffer;
import java.util.List;

/** Steps through the samples of one track fragment (ISO/IEC 14496-12, 8.8). Damage throws unchecked exceptions. */
final class Mp4Samples {
    private final Mp4Track track;
    private final int fragmentStart;
    private final List<Mp4Box> runs;
    private final long defaultDuration;
    private final int defaultSize;
    private final boolean timed;

    private int nextRun;
    private ByteBuffer run = ByteBuffer.allocate(0);
    private int runFlags;
    private int samplesLeft;
    private long nextDecodeTicks;
    private long presentationTicks;
    private int offset;
    private int size;

    Mp4Samples(Mp4Track track, Mp4Box fragment, Mp4Box trackFragment) {
        this.track = track;
        this.fragmentStart = fragment.start();
        this.offset = fragmentStart;
        this.runs = trackFragment.all("trun");
        ByteBuffer header = trackFragment.find("tfhd").content();
        int flags = header.getInt();
        // RFC 8216, 3.3, has every offset count from the fragment.
        if ((flags & 0x01) != 0) {
            throw new IllegalArgumentException("the fragment has an absolute offset");
        }
        header.position((flags & 0x02) != 0 ? 12 : 8);
        this.defaultDuration = (flags & 0x08) != 0 ? Integer.toUnsignedLong(header.getInt()) : track.defaultDuration();
        this.defaultSize = (flags & 0x10) != 0 ? header.getInt() : track.defaultSize();
        List<Mp4Box> times = trackFragment.all("tfdt");
        this.timed = !times.isEmpty();
        if (timed) {
            ByteBuffer time = times.get(0).content();
            nextDecodeTicks = time.get(0) == 1 ? time.getLong(4) : Integer.toUnsignedLong(time.getInt(4));
        }
    }

    static boolean belongsTo(Mp4Track track, Mp4Box trackFragment) {
        return trackFragment.find("tfhd").content().getInt(4) == track.id();
    }

    /** Moves to the next sample, and returns false if there is none. */
    boolean next() {
        offset += size;
        size = 0;
        while (samplesLeft <= 0) {
            if (nextRun == runs.size()) {
                return false;
            }
            openRun(runs.get(nextRun++));
        }
        samplesLeft--;
        long duration = has(0x100) ? Integer.toUnsignedLong(run.getInt()) : defaultDuration;
        size = has(0x200) ? run.getInt() : defaultSize;
        run.position(run.position() + (has(0x400) ? 4 : 0));
        presentationTicks = nextDecodeTicks + (has(0x800) ? run.getInt() : 0);
        nextDecodeTicks += duration;
        return true;
    }

    /** Returns where the sample is in the segment. */
    int offset() {
        return offset;
    }

    int size() {
        return size;
    }

    boolean hasTime() {
        return timed;
    }

    long presentationNanos() {
        return track.presentationNanos(presentationTicks);
    }

    private void openRun(Mp4Box box) {
        run = box.content();
        runFlags = run.getInt();
        samplesLeft = run.getInt();
        offset = has(0x01) ? fragmentStart + run.getInt() : offset;
        run.position(run.position() + (has(0x04) ? 4 : 0));
    }

    private boolean has(int flag) {
        return (runFlags & flag) != 0;
    }
}
