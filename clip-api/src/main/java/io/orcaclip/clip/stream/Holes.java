package io.orcaclip.clip.stream;

import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Window;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The gaps since a stream's last audio. They are held until audio resumes, so that each is reported whole. */
final class Holes {
    private final Window window;
    private final int rate;
    private final List<Part.Missing> held = new ArrayList<>();
    private Gap.Reason lastReason = Gap.Reason.NOT_RECORDED;

    Holes(Window window, int rate) {
        this.window = window;
        this.rate = rate;
    }

    boolean isEmpty() {
        return held.isEmpty();
    }

    /** Keeps the part of a gap that lies in the window, and joins it to the one before. */
    void add(Part.Missing missing) {
        lastReason = missing.gap().reason();
        Part.Missing before = held.isEmpty() ? null : held.get(held.size() - 1);
        Optional<Window> inside = missing.gap().window().overlap(window);
        if (inside.isEmpty() || (before == null && Frame.at(inside.get().duration(), rate) == 0)) {
            return;
        }
        Instant end = inside.get().end();
        if (before == null) {
            held.add(new Part.Missing(new Gap(inside.get(), lastReason), missing.uri()));
        } else if (end.isAfter(before.gap().end())) {
            boolean same = before.gap().reason() == lastReason;
            if (same) {
                held.remove(held.size() - 1);
            }
            Instant start = same ? before.gap().start() : before.gap().end();
            held.add(new Part.Missing(
                    new Gap(new Window(start, end), lastReason),
                    (same && before.uri() != null ? before : missing).uri()));
        }
    }

    /** Gives out the gaps as the frames from one to another. Frames that no gap accounts for get one of their own. */
    void release(long from, long to, Consumer<Chunk> out) {
        if (held.isEmpty() && from < to) {
            var frames = new Window(
                    window.start().plus(Frame.time(from, rate)), window.start().plus(Frame.time(to, rate)));
            held.add(new Part.Missing(new Gap(frames, lastReason), null));
        }
        long at = from;
        for (int i = 0; i < held.size(); i++) {
            Gap gap = held.get(i).gap();
            long end = i == held.size() - 1 ? to : Math.min(to, Frame.between(window.start(), gap.end(), rate));
            end = Math.max(at, end);
            out.accept(new Chunk.Silence(at, end - at, gap, held.get(i).uri()));
            at = end;
        }
        held.clear();
    }
}
