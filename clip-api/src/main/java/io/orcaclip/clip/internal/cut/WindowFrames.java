package io.orcaclip.clip.internal.cut;

import io.orcaclip.clip.internal.FrameMath;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.timeline.Tolerance;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The frames of a window, filled from first to last with audio and gaps. None is given out twice, and none is left out. */
final class WindowFrames {
    final Window window;
    final int rate;
    final long count;
    final PendingGaps gaps;

    private final Deque<Chunk> ready = new ArrayDeque<>();
    private long filled;

    /** Where the last audio ended; null before the first. */
    private @Nullable Instant heardUntil;

    WindowFrames(Window window, int rate) {
        this.window = window;
        this.rate = rate;
        this.count = FrameMath.frameAt(window.duration(), rate);
        this.gaps = new PendingGaps(window, rate);
    }

    long filled() {
        return filled;
    }

    boolean hasAudio() {
        return heardUntil != null;
    }

    boolean hasChunk() {
        return !ready.isEmpty();
    }

    Optional<Chunk> poll() {
        return Optional.ofNullable(ready.poll());
    }

    /** Adds the part of some audio that lies in the window and after what is filled. */
    void add(Chunk.Audio audio) {
        long from = Math.max(filled, audio.frameOffset());
        long to = Math.min(count, audio.frameOffset() + audio.frames());
        if (from < to) {
            int skipped = (int) (from - audio.frameOffset());
            Instant start = audio.start().plus(FrameMath.timeOf(skipped, rate));
            ready.add(new Chunk.Audio(
                    from,
                    start,
                    to - from,
                    audio.samples(),
                    audio.firstFrame() + skipped,
                    audio.segment(),
                    audio.segmentOffset()));
            filled = to;
            heardUntil = start.plus(FrameMath.timeOf(to - from, rate));
        }
    }

    /** Says that audio resumes at a frame, and fills those before it with the pending gaps. */
    void resumeAt(long frame, Instant time) {
        long resumes = Math.max(filled, frame);
        if (resumes < count) {
            gaps.release(filled, resumes, Instants.earlier(time, window.end()), ready::add);
            filled = resumes;
        }
    }

    void addQuiet() {
        ready.add(new Chunk.Quiet(filled, Objects.requireNonNullElse(heardUntil, window.start())));
    }

    /** Fills the rest: with padding if a recording ended under 100 ms early, and otherwise as a gap. */
    void finish() {
        long lacking = count - filled;
        boolean little = lacking < FrameMath.frameAt(Tolerance.END_PADDING.nanos, rate);
        if (lacking > 0 && little && heardUntil != null && gaps.followEndOfRecording()) {
            ready.add(new Chunk.Padding(filled, heardUntil, lacking));
        } else if (lacking > 0) {
            gaps.release(filled, count, window.end(), ready::add);
        }
        filled = count;
    }
}
