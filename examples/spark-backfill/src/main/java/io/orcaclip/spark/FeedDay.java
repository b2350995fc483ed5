package io.orcaclip.spark;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.hls.Feed;
import java.io.Serializable;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;

/** The work of one task: a feed's UTC day, or the part of it that the job's window covers. */
record FeedDay(String feed, Instant start, Instant end) implements Serializable {
    static List<FeedDay> of(List<Feed> feeds, Instant start, Instant end) {
        var days = new ArrayList<FeedDay>();
        for (String feed : feeds.stream().map(Feed::slug).distinct().toList()) {
            for (Instant from = start; from.isBefore(end); ) {
                Instant midnight = from.truncatedTo(ChronoUnit.DAYS).plus(1, ChronoUnit.DAYS);
                days.add(new FeedDay(feed, from, midnight.isBefore(end) ? midnight : end));
                from = midnight;
            }
        }
        return days;
    }

    ClipRequest request() {
        return ClipRequest.feed(feed).from(start).to(end);
    }
}
