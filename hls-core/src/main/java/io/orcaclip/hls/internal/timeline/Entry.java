package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.internal.playlist.ListedSegment;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A segment before it has a time.
 *
 * @param number its place in the stream: N in a node's {@code liveN.ts}, or else counted from 0
 */
record Entry(long number, ListedSegment line, Trust trust) {
    /** How far the entry's duration and date can be believed. */
    enum Trust {
        /** The stream's own playlist gives them. */
        LISTED,
        /** A script that repaired the playlist made them up. */
        INVENTED,
        /** Only the folder's listing shows the file. */
        UNLISTED
    }

    @Nullable
    Instant date() {
        return trust == Trust.LISTED ? line.date() : null;
    }

    /** Returns both lists in order of number, each number once. Of two entries with one number, the first counts. */
    static List<Entry> merged(List<Entry> first, List<Entry> second) {
        if (first.isEmpty() && isInOrder(second)) {
            return second;
        }
        List<Entry> all = new ArrayList<>(first);
        all.addAll(second);
        all.sort(Comparator.comparingLong(Entry::number));
        List<Entry> distinct = new ArrayList<>(all.size());
        for (Entry entry : all) {
            if (distinct.isEmpty() || distinct.get(distinct.size() - 1).number < entry.number) {
                distinct.add(entry);
            }
        }
        return distinct;
    }

    /** Returns whether no entry is missing between two lists. */
    static boolean connects(List<Entry> older, List<Entry> newer) {
        return !older.isEmpty() && !newer.isEmpty() && older.get(older.size() - 1).number + 1 >= newer.get(0).number;
    }

    private static boolean isInOrder(List<Entry> entries) {
        for (int i = 1; i < entries.size(); i++) {
            if (entries.get(i).number <= entries.get(i - 1).number) {
                return false;
            }
        }
        return true;
    }
}
