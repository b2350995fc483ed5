package io.orcaclip.training.labels;

import io.orcaclip.clip.PlaylistEntry;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;

/**
 * Finds the playlist entry with which OrcaHello's detector began a minute, from the time that it stored. The detector
 * reads whole entries, and its arithmetic has changed twice. Each method here undoes one version's.
 */
final class DetectorRules {
    /** Until then it took the playlist's target duration, 11 s, for the length of an entry. */
    static final Instant MEAN_LENGTH_FROM = Instant.parse("2025-10-12T14:23:00Z");
    /** Between these two, node after node began to store the start of the first entry. */
    static final Instant ENTRY_START_FROM = Instant.parse("2025-11-21T00:00:00Z");

    static final Instant ENTRY_START_EVERYWHERE = Instant.parse("2025-11-30T08:00:00Z");
    /** What the detector adds to a folder's epoch, whatever the clipper's clock offset. */
    static final Duration AUDIO_OFFSET = Duration.ofSeconds(2);

    private static final double MINUTE = 60;
    private static final double TARGET_DURATION = 11;
    /** A stored time that is further than this from every entry's start came from no rule known here. */
    private static final double LARGEST_MISS = 2.5;

    /** An entry, counted from 0, and whether another rule or an earlier state of the playlist would give another. */
    record Found(int entry, boolean doubtful) {}

    private final List<PlaylistEntry> entries;
    private final Instant epoch;
    private final Instant stored;
    /** From the folder's epoch to the stored time, in seconds. */
    private final double elapsed;

    DetectorRules(List<PlaylistEntry> entries, Instant epoch, Instant stored) {
        this.entries = entries;
        this.epoch = epoch;
        this.stored = stored;
        this.elapsed = seconds(Duration.between(epoch, stored));
    }

    /** Returns nothing if the rule needs entries that the playlist lacks. */
    Optional<Found> firstEntry() {
        if (stored.isBefore(MEAN_LENGTH_FROM)) return Optional.of(new Found(beforeTheEnd(TARGET_DURATION), false));
        if (entries.isEmpty() || elapsed > positionOf(entries.size()) + MINUTE) return Optional.empty();
        if (stored.isBefore(ENTRY_START_FROM)) return Optional.of(byMeanLength());
        Found later = byEntryStart();
        if (!stored.isBefore(ENTRY_START_EVERYWHERE)) return Optional.of(later);
        Found earlier = byMeanLength();
        Found likelier = later.doubtful || !fits(missBySum(later.entry)) ? earlier : later;
        return Optional.of(new Found(likelier.entry, likelier.doubtful || earlier.entry != later.entry));
    }

    /** Returns the position of a time on the last rule's clock that is no entry's start. There must be entries. */
    Duration position() {
        PlaylistEntry near = entries.get(nearest(this::missByDate));
        return near.date()
                .filter(date -> isDated())
                .map(date -> near.position().plus(Duration.between(date, stored)))
                .orElse(Duration.between(epoch, stored).minus(AUDIO_OFFSET));
    }

    /** Returns whether the versions of the last rule would put such a time in different places. */
    boolean isPositionDoubtful() {
        return isDated()
                ? Math.abs(seconds(position().plus(AUDIO_OFFSET)) - elapsed) > 2 * LARGEST_MISS
                : !meanAgreesWithSum();
    }

    /** orca-hls-utils 0.0.1 counts back from the minute's end, in whole seconds, and ends one entry past it. */
    private int beforeTheEnd(double length) {
        return (int) (Math.ceil((Math.floor(elapsed) + MINUTE) / length) - Math.ceil(MINUTE / length) + 1);
    }

    /** The same with the mean length. The detector tried again until the playlist had the last entry that it wanted. */
    private Found byMeanLength() {
        int listed = countReaching(elapsed + MINUTE);
        int entry = beforeTheEnd(meanOfFirst(listed + 1));
        return new Found(entry, entry != beforeTheEnd(meanOfFirst(listed + 2)));
    }

    /** The stored time is the first entry's start: by its date, by the sum of the lengths, or by their mean. */
    private Found byEntryStart() {
        List<Integer> fitting = new ArrayList<>();
        int byDate = nearest(this::missByDate);
        int bySum = nearest(this::missBySum);
        if (fits(missByDate(byDate))) fitting.add(byDate);
        if (fits(missBySum(bySum))) fitting.add(bySum);
        if (!isDated()) fitting.addAll(fittingByMean());
        if (!fitting.isEmpty())
            return new Found(fitting.get(0), Set.copyOf(fitting).size() > 1);
        if (isDated()) return new Found(byDate, missByDate(byDate) > LARGEST_MISS);
        return new Found(bySum, missBySum(bySum) > LARGEST_MISS || !meanAgreesWithSum());
    }

    /** orca-hls-utils 0.0.4 stores the end of the last entry by the mean, less a minute. */
    private List<Integer> fittingByMean() {
        double end = elapsed - seconds(AUDIO_OFFSET) + MINUTE;
        int listed = countReaching(end - 1);
        List<Integer> fitting = new ArrayList<>();
        for (int count = listed; count <= listed + 2; count++) {
            double mean = meanOfFirst(count);
            long last = Math.round(end / mean);
            if (last <= count && fits(Math.abs(last * mean - end)))
                fitting.add((int) (last - Math.ceil(MINUTE / mean)));
        }
        return fitting;
    }

    /** Whether the stored time names about the same place by the mean length as by the sum. After lost capture it does not. */
    private boolean meanAgreesWithSum() {
        int bySum = nearest(this::missBySum);
        return Math.abs(bySum * meanOfFirst(countReaching(elapsed + MINUTE)) - positionOf(bySum)) <= LARGEST_MISS;
    }

    private boolean isDated() {
        return entries.get(nearest(this::missBySum)).date().isPresent();
    }

    /** A stored time in whole seconds may have lost its fraction. */
    private boolean fits(double miss) {
        return miss <= (stored.equals(stored.truncatedTo(ChronoUnit.SECONDS)) ? 1 : 0.05);
    }

    private double missBySum(int entry) {
        return Math.abs(positionOf(entry) + seconds(AUDIO_OFFSET) - elapsed);
    }

    private double missByDate(int entry) {
        return entries.get(entry)
                .date()
                .map(date -> Math.abs(seconds(Duration.between(epoch, date)) - elapsed))
                .orElse(Double.POSITIVE_INFINITY);
    }

    private int nearest(IntToDoubleFunction miss) {
        int best = 0;
        for (int entry = 1; entry < entries.size(); entry++) {
            if (miss.applyAsDouble(entry) < miss.applyAsDouble(best)) best = entry;
        }
        return best;
    }

    private int countReaching(double position) {
        int count = 1;
        while (count < entries.size() && positionOf(count) < position) count++;
        return count;
    }

    /** To the millisecond, as the detector rounds it. A finished playlist's short last entry was not listed yet. */
    private double meanOfFirst(int count) {
        int listed = Math.max(1, Math.min(count, entries.size() - 1));
        return Math.max(1, Math.round(1000 * positionOf(listed) / listed)) / 1000.0;
    }

    /** Where an entry begins, or the last one ends. */
    private double positionOf(int entry) {
        PlaylistEntry known = entries.get(Math.max(0, Math.min(entry, entries.size() - 1)));
        return seconds(
                entry < entries.size() ? known.position() : known.position().plus(known.duration()));
    }

    private static double seconds(Duration duration) {
        return duration.toNanos() / 1e9;
    }
}
