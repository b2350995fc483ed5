package io.orcaclip.clip.internal.cut;

import io.orcaclip.clip.internal.FrameMath;
import io.orcaclip.clip.internal.place.StreamPart;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The gaps since a stream's last audio. They are held until audio resumes, so that each is reported whole. */
final class PendingGaps {
    private final Window window;
    private final int rate;
    private final List<StreamPart.Missing> held = new ArrayList<>();

    /** The first gap since the last audio, even if it lies outside the window. */
    private StreamPart.@Nullable Missing first;

    PendingGaps(Window window, int rate) {
        this.window = window;
        this.rate = rate;
    }

    boolean isEmpty() {
        return held.isEmpty();
    }

    /** Returns whether the audio stopped because its recording ended. */
    boolean followEndOfRecording() {
        return first != null && first.endsRecording() && held.size() <= 1;
    }

    /** Keeps the part of a gap that lies in the window, and joins it to the one before if their reason is the same. */
    void add(StreamPart.Missing missing) {
        first = first == null ? missing : first;
        Gap.Reason reason = missing.gap().reason();
        StreamPart.Missing before = held.isEmpty() ? null : held.get(held.size() - 1);
        Optional<Window> inside = missing.gap().window().overlap(window);
        if (inside.isEmpty()
                || (before == null && FrameMath.frameAt(inside.get().duration(), rate) == 0)) {
            return;
        }
        Instant end = inside.get().end();
        if (before == null) {
            held.add(new StreamPart.Missing(inside.get().start(), end, reason, missing.uri()));
        } else if (end.isAfter(before.gap().end()) && before.gap().reason() == reason) {
            held.set(
                    held.size() - 1,
                    new StreamPart.Missing(
                            before.gap().start(), end, reason, before.uri() != null ? before.uri() : missing.uri()));
        } else if (end.isAfter(before.gap().end())) {
            held.add(new StreamPart.Missing(before.gap().end(), end, reason, missing.uri()));
        }
    }

    /**
     * Gives out the gaps as the frames from one to another. Frames that no gap accounts for get one of their own.
     *
     * @param until where audio resumes, or the window's end. The gaps' own ends may have been estimates.
     */
    void release(long from, long to, Instant until, Consumer<Chunk> out) {
        held.removeIf(missing -> !missing.gap().start().isBefore(until));
        Instant end = until;
        if (held.isEmpty() && from < to) {
            Gap.Reason reason =
                    first == null ? Gap.Reason.NOT_RECORDED : first.gap().reason();
            end = window.start().plus(FrameMath.timeOf(to, rate));
            held.add(new StreamPart.Missing(
                    window.start().plus(FrameMath.timeOf(from, rate)),
                    end,
                    reason,
                    first == null ? null : first.uri()));
        }
        long at = from;
        for (int i = 0; i < held.size(); i++) {
            boolean last = i == held.size() - 1;
            Gap gap = held.get(i).gap();
            gap = last ? new Gap(new Window(gap.start(), end), gap.reason()) : gap;
            long endFrame =
                    last ? to : Math.max(at, Math.min(to, FrameMath.framesBetween(window.start(), gap.end(), rate)));
            out.accept(new Chunk.Silence(
                    at, gap.start(), endFrame - at, gap, held.get(i).uri()));
            at = endFrame;
        }
        held.clear();
        first = null;
    }
}
