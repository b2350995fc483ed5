package io.orcaclip.hls;

import java.net.URI;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A segment before it is placed.
 *
 * @param stream what tells its folder from any other
 * @param number its place in the stream, from 0
 * @param listed whether a playlist names it, and so gives its true duration
 */
record Entry(String stream, long number, MediaSegment media, URI playlist, boolean listed) {
    /** Adds a reloaded playlist to what was known, for a playlist that only shows its newest entries. */
    static List<Entry> merged(List<Entry> older, List<Entry> newer) {
        if (older.isEmpty()) {
            return newer;
        }
        Map<Long, Entry> byNumber = new TreeMap<>();
        newer.forEach(entry -> byNumber.put(entry.number, entry));
        older.forEach(entry -> byNumber.put(entry.number, entry));
        return List.copyOf(byNumber.values());
    }

    /** Puts unlisted files among a playlist's entries by number, and keeps the playlist's own order. */
    static List<Entry> interleaved(List<Entry> listed, List<Entry> unlisted) {
        Deque<Entry> rest = new ArrayDeque<>(
                unlisted.stream().sorted(Comparator.comparing(Entry::number)).toList());
        List<Entry> all = new ArrayList<>();
        for (Entry entry : listed) {
            while (!rest.isEmpty() && rest.getFirst().number < entry.number) {
                all.add(rest.removeFirst());
            }
            all.add(entry);
        }
        all.addAll(rest);
        return all;
    }

    /** Returns whether no entry is missing between two lists. */
    static boolean connects(List<Entry> older, List<Entry> newer) {
        return !older.isEmpty() && !newer.isEmpty() && older.get(older.size() - 1).number + 1 >= newer.get(0).number;
    }
}
