package io.orcaclip.training.labels;

import io.orcaclip.clip.PlaylistEntry;
import io.orcaclip.hls.Feed;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** Puts the times that OrcaHello's detector stored, in its own rows and in its reports, on the audio that it read. */
record DetectorClock(ArchiveClock clock) {
    static final Duration MINUTE = Duration.ofSeconds(60);

    private static final Duration NODE_SEGMENT = Duration.ofSeconds(10);
    /** More than the six entries of a minute can fall short of it. */
    private static final Duration NEAR_THE_END = Duration.ofMillis(100);

    /**
     * The audio that the detector read as one clip.
     *
     * @param timeAt gives when a point of that clip sounded. Lost capture is not in the clip, and makes this jump.
     */
    record Judged(Function<Duration, Instant> timeAt, boolean doubtful) {
        Instant start() {
            return timeAt.apply(Duration.ZERO);
        }

        Instant endAt(Duration end) {
            Duration inside = Collections.min(List.of(end, NEAR_THE_END));
            return timeAt.apply(end.minus(inside)).plus(inside);
        }
    }

    /** Throws {@link IllegalArgumentException} for a time that can be hours off, if the archive lacks its folder. */
    Judged minute(Feed feed, Instant stored) {
        Optional<Instant> epoch = clock.folderAt(feed, stored);
        if (epoch.isEmpty() && stored.isBefore(DetectorRules.MEAN_LENGTH_FROM)) {
            throw new IllegalArgumentException(
                    "its time, " + stored + ", needs correcting, but the archive has no folder of " + feed
                            + " that began in the two days before; check --archive");
        }
        return epoch.flatMap(folder -> minute(feed, folder, stored))
                .orElseGet(() -> new Judged(
                        clock.unconfirmed(stored).time()::plus, stored.isBefore(DetectorRules.ENTRY_START_EVERYWHERE)));
    }

    /**
     * A report's time is a minute's stored time, plus how far into it the best mark began. The service that posts it has
     * taken the hours of error out of old times, by a formula that is one or two segments early.
     */
    Report.Heard report(Feed feed, Instant timestamp) {
        boolean early = timestamp.isBefore(DetectorRules.ENTRY_START_EVERYWHERE);
        Instant epoch = clock.folderAt(feed, timestamp).orElse(null);
        List<PlaylistEntry> entries = epoch == null ? List.of() : entries(feed, epoch, timestamp);
        if (epoch == null || entries.isEmpty())
            return new Report.Heard(clock.unconfirmed(timestamp).time(), early);
        var rules = new DetectorRules(entries, epoch, timestamp);
        ArchiveClock.Sounded sounded = clock.lookUp(new ArchiveClock.Place(feed, epoch, rules.position()))
                .orElseGet(() -> clock.unconfirmed(timestamp));
        return new Report.Heard(sounded.time(), early || rules.isPositionDoubtful() || isDoubtful(sounded, entries));
    }

    private Optional<Judged> minute(Feed feed, Instant epoch, Instant stored) {
        List<PlaylistEntry> entries = entries(feed, epoch, stored);
        return new DetectorRules(entries, epoch, stored).firstEntry().map(found -> {
            int number = Math.max(0, found.entry());
            // A repair leaves out the entries whose files are gone. The detector counted them.
            Optional<PlaylistEntry> first = entries.stream().anyMatch(PlaylistEntry::rewritten)
                    ? entries.stream().filter(entry -> entry.number() == number).findFirst()
                    : entries.stream().skip(number).findFirst();
            var place = new ArchiveClock.Place(
                    feed, epoch, first.map(PlaylistEntry::position).orElse(NODE_SEGMENT.multipliedBy(number)));
            ArchiveClock.Sounded start = clock.sounded(place);
            boolean doubtful = found.doubtful() || found.entry() < 0 || first.isEmpty() || isDoubtful(start, entries);
            return new Judged(timesFrom(place, start.time()), doubtful);
        });
    }

    /** Most minutes are unbroken, and need no look at their other segments. */
    private Function<Duration, Instant> timesFrom(ArchiveClock.Place first, Instant start) {
        Function<Duration, Instant> lookedUp = into -> clock.lookUp(first.plus(into))
                .map(ArchiveClock.Sounded::time)
                .filter(time -> Duration.between(start.plus(into), time).compareTo(NEAR_THE_END) > 0)
                .orElse(start.plus(into));
        Duration last = MINUTE.minus(NEAR_THE_END);
        return lookedUp.apply(last).equals(start.plus(last)) ? start::plus : lookedUp;
    }

    private List<PlaylistEntry> entries(Feed feed, Instant epoch, Instant stored) {
        return clock.entriesUpTo(new ArchiveClock.Place(feed, epoch, Duration.between(epoch, stored)));
    }

    /** Without dates, a count in a rolling playlist may have begun at any entry. */
    private static boolean isDoubtful(ArchiveClock.Sounded sounded, List<PlaylistEntry> entries) {
        boolean dated = entries.stream().anyMatch(entry -> entry.date().isPresent());
        return sounded.rewritten() || (sounded.rolling() && !dated);
    }
}
