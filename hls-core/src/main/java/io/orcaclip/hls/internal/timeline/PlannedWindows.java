package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.Window;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The windows of one feed that a batch will ask for. They show which ends of playlists and segments nobody needs. A plan
 * that is wrong costs downloads, and changes no result.
 */
public final class PlannedWindows {
    static final PlannedWindows NONE = new PlannedWindows(List.of());

    private final List<Instant> starts;
    private final List<Instant> ends;

    public PlannedWindows(List<Window> windows) {
        this.starts = windows.stream().map(Window::start).sorted().toList();
        this.ends = windows.stream().map(Window::end).sorted().toList();
    }

    /** Returns how many windows overlap a time. */
    public int during(Instant from, Instant until) {
        return countBefore(starts, until) - countBefore(ends, from);
    }

    /** Returns about when the windows that start before an instant have all ended. */
    Optional<Instant> lastEndOfThoseBefore(Instant instant) {
        int count = countBefore(starts, instant);
        return count == 0 ? Optional.empty() : Optional.of(ends.get(count - 1));
    }

    private static int countBefore(List<Instant> sorted, Instant instant) {
        return Recording.firstWhere(sorted.size(), i -> !sorted.get(i).isBefore(instant));
    }
}
