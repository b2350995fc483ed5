package io.orcaclip.training.labels;

import com.fasterxml.jackson.databind.JsonNode;
import io.orcaclip.hls.Feed;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.util.Locale;
import java.util.Optional;

/**
 * One report of a listener or a detector, which Orcasound's API calls a detection. A method that needs a field which is
 * missing or wrong throws {@link IllegalArgumentException}.
 */
record Report(JsonNode json) {
    /** The GraphQL fields that are read here. */
    static final String FIELDS =
            "id timestamp playlistTimestamp playerOffset description category source visible feedId"
                    + " feed { id name slug nodeName }";

    private static final String BASE_62 = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
    /** Reports on whole playlists were sent 37 to 257 s after the audio sounded, in a sample of 73. */
    private static final Duration USUAL_DELAY = Duration.ofMinutes(5);

    /** When the reported audio sounded, and whether the player may have miscounted. */
    record Heard(Instant time, boolean doubtful) {}

    /** Whether this could be a report at all. */
    static boolean resembles(JsonNode json) {
        return (json.has("timestamp") || json.has("playlistTimestamp"))
                && (json.has("description") || json.has("category") || json.has("playerOffset"));
    }

    String id() {
        return Fields.text(json, "id");
    }

    String description() {
        return Fields.text(json, "description");
    }

    String category() {
        return Fields.text(json, "category");
    }

    String source() {
        String source = Fields.text(json, "source").toUpperCase(Locale.ROOT);
        return source.isEmpty() ? "HUMAN" : source;
    }

    boolean isHidden() {
        return Fields.text(json, "visible").equalsIgnoreCase("false");
    }

    /** The time of the report on the clock of whoever made it. */
    Instant timestamp() {
        return Fields.time(json, "timestamp");
    }

    /** A listener's time and a detector's are both places in a folder's playlist. */
    Heard heard(ArchiveClock clock) {
        Feed feed = Fields.feed(json);
        if (source().equals("MACHINE")) return new DetectorClock(clock).report(feed, timestamp());
        if (!source().equals("HUMAN")) {
            throw new IllegalArgumentException(
                    "its source is '" + source() + "', so the clock of its timestamp is unknown");
        }
        boolean hasPlace = !Fields.text(json, "playlistTimestamp").isEmpty()
                && !Fields.text(json, "playerOffset").isEmpty();
        ArchiveClock.Sounded heard = hasPlace
                ? clock.sounded(new ArchiveClock.Place(
                        feed,
                        Instant.EPOCH.plus(Fields.seconds(json, "playlistTimestamp")),
                        Fields.seconds(json, "playerOffset")))
                : clock.sounded(feed, timestamp());
        return new Heard(heard.time(), isDoubtful(heard));
    }

    /**
     * On a rolling playlist, a player counts from where the listener tuned in, and so points too early. The time at which
     * the report was sent clears it of that doubt, or raises it for a playlist that has been rewritten since.
     */
    private boolean isDoubtful(ArchiveClock.Sounded heard) {
        if (heard.rewritten() && !heard.rolling()) return true;
        Optional<Duration> delay = sent().map(sent -> Duration.between(heard.time(), sent))
                // Old reports may have got their ids long afterwards.
                .filter(after -> !after.isNegative() && after.compareTo(ArchiveClock.LONGEST_FOLDER) < 0);
        Duration limit = heard.rolling() ? USUAL_DELAY : USUAL_DELAY.multipliedBy(2);
        return delay.map(after -> after.compareTo(limit) > 0).orElse(heard.rolling());
    }

    /** An id is "det_" and 128 bits in base 62, whose top 48 are the epoch milliseconds of its making. */
    private Optional<Instant> sent() {
        if (!id().matches("det_[0-9A-Za-z]{20,22}")) return Optional.empty();
        BigInteger bits = BigInteger.ZERO;
        for (int i = "det_".length(); i < id().length(); i++) {
            bits = bits.multiply(BigInteger.valueOf(62)).add(BigInteger.valueOf(BASE_62.indexOf(id().charAt(i))));
        }
        return Optional.of(Instant.ofEpochMilli(bits.shiftRight(80).longValue()));
    }
}
