package io.orcaclip.scan.internal.store;

import io.orcaclip.hls.Feed;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.Comparator;
import java.util.Optional;

/**
 * One file of a scan: the windows of a feed that start in one UTC hour.
 *
 * @param start the hour's first microsecond
 */
public record FeedHour(Feed feed, long start) implements Comparable<FeedHour> {
    private static final String EXTENSION = ".npz";
    private static final String REST_OF_TIME = ":00:00Z";
    private static final Comparator<FeedHour> ORDER =
            Comparator.comparing((FeedHour hour) -> hour.feed.slug()).thenComparingLong(FeedHour::start);

    public static FeedHour holding(Feed feed, long micros) {
        return new FeedHour(feed, micros - Math.floorMod(micros, Micros.HOUR));
    }

    /** Returns the hour that a file in a feed's folder holds, if it is such a file. */
    static Optional<FeedHour> ofFile(String folder, String name) {
        try {
            var hour = holding(Feed.named(folder), Micros.of(Instant.parse(name.replace(EXTENSION, REST_OF_TIME))));
            return Optional.of(hour).filter(found -> found.key().equals(folder + "/" + name));
        } catch (DateTimeParseException | IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    /** Such as {@code orcasound_lab/2025-09-12T10.npz}. */
    public String key() {
        return feed.slug() + "/" + Micros.instant(start).toString().replace(REST_OF_TIME, EXTENSION);
    }

    public long end() {
        return start + Micros.HOUR;
    }

    public FeedHour next() {
        return new FeedHour(feed, end());
    }

    @Override
    public int compareTo(FeedHour other) {
        return ORDER.compare(this, other);
    }
}
