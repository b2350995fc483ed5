package io.orcaclip.cli;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Feed;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** Finds mistyped feeds for a dry run, which cannot ask the archive what it has. */
public final class UnknownFeeds {
    private UnknownFeeds() {}

    /** A line for each feed in the manifest that is not one of Orcasound's, with the nearest name. */
    public static List<String> warnings(Manifest manifest) {
        return manifest.rows().stream()
                .flatMap(row -> row.request().stream())
                .map(ClipRequest::feed)
                .distinct()
                .filter(feed -> !Feed.known().contains(feed))
                .map(feed -> "warning: '" + feed + "' is not a known feed; the nearest name is " + nearest(feed.slug())
                        + ". Its rows fail unless the archive has a folder " + feed.node() + ".")
                .toList();
    }

    private static Feed nearest(String slug) {
        return Feed.known().stream()
                .min(Comparator.comparingInt(known -> Math.min(
                        distance(slug, known.slug()),
                        distance(slug, known.name().toLowerCase(Locale.ROOT).replace(' ', '_')))))
                .orElseThrow();
    }

    /** The Levenshtein distance, or 0 if one name is a part of the other. */
    private static int distance(String a, String b) {
        if (a.contains(b) || b.contains(a)) return 0;
        int[] row = IntStream.rangeClosed(0, b.length()).toArray();
        for (int i = 0; i < a.length(); i++) {
            int[] next = new int[row.length];
            next[0] = i + 1;
            for (int j = 0; j < b.length(); j++) {
                next[j + 1] =
                        Math.min(row[j] + (a.charAt(i) == b.charAt(j) ? 0 : 1), 1 + Math.min(row[j + 1], next[j]));
            }
            row = next;
        }
        return row[b.length()];
    }
}
