package io.orcaclip.scan.internal.search;

import static io.orcaclip.scan.internal.ScanSetting.WITHIN;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Feed;
import io.orcaclip.scan.internal.store.FeedHour;
import io.orcaclip.scan.internal.store.Micros;
import io.orcaclip.scan.internal.store.Windowing;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;

/** The part of a scan that a search may offer. Thread-safe. */
final class Scope {
    private static final long LONGEST_CALL = 5 * Micros.SECOND;

    private final Query query;
    private final Windowing windowing;
    private final List<Manifest.Row> rows = new ArrayList<>();
    private final Stretches audioOfRows = new Stretches();

    Scope(Query query, Windowing windowing) {
        this.query = query;
        this.windowing = windowing;
        for (Manifest.Row row : query.within == null ? List.<Manifest.Row>of() : query.within.rows()) {
            ClipRequest sound = row.request()
                    .orElseThrow(() -> new IllegalArgumentException(
                            WITHIN + ", line " + row.line() + ": " + row.error().orElseThrow()));
            if (includes(sound.feed()) && Micros.of(sound.end()) > query.from && Micros.of(sound.start()) < query.to) {
                rows.add(row);
                audioOfRows.add(sound);
            }
        }
    }

    /** The rows to search within. */
    List<Manifest.Row> rows() {
        return rows;
    }

    List<Manifest.Row> rowsOf(Feed feed) {
        return rows.stream()
                .filter(row -> row.request().orElseThrow().feed().equals(feed))
                .toList();
    }

    boolean includes(FeedHour hour) {
        return includes(hour.feed())
                && hour.end() > query.from
                && hour.start() < query.to
                && (query.within == null
                        || audioOfRows.overlaps(hour.feed(), hour.start(), hour.end() + windowing.length()));
    }

    private boolean includes(Feed feed) {
        return query.feeds.isEmpty() || query.feeds.contains(feed);
    }

    /**
     * Whether a window may be offered. One that only touches judged audio is likely to hold the rest of the same sound,
     * so it is left out too, provided that the next window overlaps it.
     */
    boolean offers(Feed feed, long start) {
        long end = start + windowing.length();
        long margin = windowing.hop() < windowing.length() ? 1 : 0;
        return start >= query.from && end <= query.to && !query.covered.overlaps(feed, start - margin, end + margin);
    }

    /**
     * Whether a window may hold the moment at which a hydrophone failed or came back, which stands out like nothing else.
     * A short sound with dead windows on both sides is no such moment: on a quiet hydrophone, it may be a call.
     */
    boolean bordersOnDead(long start, NavigableSet<Long> deadStarts) {
        Long before = deadStarts.floor(start);
        Long after = deadStarts.ceiling(start);
        long reach = windowing.length() + Math.min(windowing.hop(), windowing.length());
        boolean isNear = (before != null && start - before < reach) || (after != null && after - start < reach);
        return isNear && (before == null || after == null || after - before > 2 * reach + LONGEST_CALL);
    }
}
