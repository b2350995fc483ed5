package io.orcaclip.hls.internal.timeline;

import io.orcaclip.hls.Timing;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.Secrets;
import io.orcaclip.hls.internal.playlist.ListedSegment;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One segment of a recording, and what the playlist and the file numbers say of its time. */
public record TimedSegment(Recording recording, int index) {
    /** How long a node's segments are, in nanoseconds. */
    public static final long NODE_SEGMENT = 10 * Instants.SECOND;

    private static final Pattern LAST_NUMBER = Pattern.compile("(\\d{1,18})\\D*$");

    public ListedSegment line() {
        return entry().line();
    }

    public long number() {
        return entry().number();
    }

    /** Returns its start by the playlist, moved later where the file numbers show that the playlist has fallen behind. */
    public Instant expectedStart() {
        return instant(recording.times.expectedStarts[index]);
    }

    /** Returns its start by the playlist alone. */
    public Instant listedStart() {
        return instant(recording.times.listedStarts[index]);
    }

    /** Returns what {@link #listedStart} rests on. */
    public Timing timing() {
        return recording.times.timings[index];
    }

    /** Returns its {@code EXTINF}, or the usual one where that is unknown. */
    public long nanos() {
        return recording.times.durations[index];
    }

    /** Returns how long after the start of number 0 its file number puts it. */
    public long nanosByNumber() {
        return recording.times.usualLengthOf(number());
    }

    /** Returns where the next segment takes over. */
    public Instant until() {
        return instant(recording.untils[index]);
    }

    /** Returns whether a later entry's date overlaps it by more than can be closed. */
    public boolean isOverlapped() {
        return recording.times.expectedStarts[index] + nanos() - recording.untils[index] > Tolerance.CLOSED_HOLE.nanos;
    }

    /** Returns whether a node's segment starts on the grid, and is listed as longer than any that a node cuts. */
    public boolean spansStall() {
        long[] listed = recording.times.listedStarts;
        long offTheGrid =
                listed[index] - listed[0] - nanosByNumber() + recording.get(0).nanosByNumber();
        return line().fileName().startsWith("live")
                && nanos() > NODE_SEGMENT + Tolerance.LISTED_LENGTH.nanos
                && Tolerance.NODE_GRID.allows(offTheGrid);
    }

    public boolean isListed() {
        return entry().trust() != Entry.Trust.UNLISTED;
    }

    public boolean isInvented() {
        return entry().trust() == Entry.Trust.INVENTED;
    }

    /** Returns whether the playlist says that an encoder started here, so that a decoder needs nothing from before. */
    public boolean opensStream() {
        return number() == 0 || line().discontinuity();
    }

    public boolean followsSkippedNumbers() {
        return index == 0 ? number() > 0 : recording.times.skippedBefore(index) > 0;
    }

    /** Returns whether neither the numbers nor a jump in the dates say that a segment is left out before it. */
    public boolean followsDirectly() {
        if (index == 0 || followsSkippedNumbers()) {
            return false;
        }
        long[] listed = recording.times.listedStarts;
        return listed[index] - listed[index - 1] - recording.times.durations[index - 1] <= Tolerance.CLOSED_HOLE.nanos;
    }

    /** Returns whether its file name counts on from the one before, or has no number. */
    public boolean isNamedAsNext() {
        long step = index == 0 ? 0 : numberInName() - recording.get(index - 1).numberInName();
        return step == 0 || step == 1;
    }

    public Optional<TimedSegment> previous() {
        return index > 0 ? Optional.of(recording.get(index - 1)) : Optional.empty();
    }

    public Optional<TimedSegment> next() {
        return index + 1 < recording.size() ? Optional.of(recording.get(index + 1)) : Optional.empty();
    }

    /** Compares across reloads of a playlist, which can move a start a little. */
    public boolean isSameAs(TimedSegment other) {
        return number() == other.number()
                && recording.id().equals(other.recording.id())
                && Math.abs(Instants.nanosBetween(expectedStart(), other.expectedStart())) <= nanos() / 2;
    }

    /** Returns whether the playlist has the encoder write this segment just after another. */
    public boolean continues(TimedSegment other) {
        return !opensStream()
                && followsDirectly()
                && !other.line().gap()
                && recording.get(index - 1).isSameAs(other);
    }

    @Override
    public String toString() {
        return Secrets.hidden(line().media().uri()) + " at " + expectedStart();
    }

    private long numberInName() {
        String name = line().fileName();
        Matcher number = LAST_NUMBER.matcher(name.substring(0, Math.max(0, name.lastIndexOf('.'))));
        return number.find() ? Long.parseLong(number.group(1)) : 0;
    }

    private Entry entry() {
        return recording.times.entries.get(index);
    }

    private Instant instant(long nanos) {
        return recording.origin().plusNanos(nanos);
    }
}
