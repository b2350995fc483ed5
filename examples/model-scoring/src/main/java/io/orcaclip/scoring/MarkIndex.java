package io.orcaclip.scoring;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** Finds the marks that overlap another. */
final class MarkIndex {
    private static final Comparator<Mark> ORDER = Comparator.comparing(Mark::feed)
            .thenComparingDouble(mark -> mark.time().start());

    private final List<Mark> marks;
    /** For each mark, the latest end of it and those before it on its feed. */
    private final double[] latestEnds;

    MarkIndex(Collection<Mark> unsorted) {
        marks = unsorted.stream().sorted(ORDER).toList();
        latestEnds = new double[marks.size()];
        for (int i = 0; i < latestEnds.length; i++) {
            boolean isFirst =
                    i == 0 || !marks.get(i - 1).feed().equals(marks.get(i).feed());
            latestEnds[i] = Math.max(marks.get(i).time().end(), isFirst ? 0 : latestEnds[i - 1]);
        }
    }

    /** Returns them in order of their starts. Those that only touch do not overlap. */
    List<Mark> overlapping(Mark mark) {
        Mark atEnd = mark.during(mark.time().end(), mark.time().end());
        int after = -1 - Collections.binarySearch(marks, atEnd, (each, key) -> ORDER.compare(each, key) < 0 ? -1 : 1);
        List<Mark> found = new ArrayList<>();
        for (int i = after - 1;
                i >= 0
                        && marks.get(i).feed().equals(mark.feed())
                        && latestEnds[i] > mark.time().start();
                i--) {
            if (marks.get(i).time().end() > mark.time().start()) {
                found.add(marks.get(i));
            }
        }
        Collections.reverse(found);
        return found;
    }

    /** Returns the time that the marks cover, counting each moment once. */
    double seconds() {
        double seconds = 0;
        for (int i = 0; i < latestEnds.length; i++) {
            boolean isFirst =
                    i == 0 || !marks.get(i - 1).feed().equals(marks.get(i).feed());
            seconds += latestEnds[i] - Math.max(marks.get(i).time().start(), isFirst ? 0 : latestEnds[i - 1]);
        }
        return seconds;
    }
}
