package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.demux.SegmentAudio;
import io.orcaclip.clip.internal.demux.Timestamp;
import io.orcaclip.clip.internal.place.RestartFinder.Probe;
import io.orcaclip.clip.internal.place.RestartFinder.Restart;
import io.orcaclip.hls.Timing;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.timeline.Tolerances;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Says when the segments of one recording sounded. This is where the playlist, the file numbers and the timestamps are
 * weighed against each other. It serves one stream, and remembers what that has found out.
 */
final class RecordingClock {
    private static final int MOST_REMEMBERED = 64;

    /** How many discontinuities in a row are looked behind, to see whether the timestamps run on across them. */
    private static final int MOST_PARTS_JOINED = 8;

    private final Joins joins;
    private final AnchorFinder anchorFinder;

    /** The anchors, by the number of the first segment that each holds for. */
    private final NavigableMap<Long, Anchor> anchors = new TreeMap<>();

    /** For segments that timestamps have placed, by number: how much later they are than the playlist says. */
    private final NavigableMap<Long, Long> leads = new TreeMap<>();

    private int partsJoined;

    RecordingClock(Joins joins) {
        this.joins = joins;
        this.anchorFinder = new AnchorFinder(joins);
    }

    /** Returns a segment at its time, or nothing if that cannot be known. */
    Optional<PlacedSegment> place(TimedSegment segment, SegmentAudio audio) {
        if (audio.lostHead()) {
            return Optional.empty();
        }
        Timestamp stamp = audio.start();
        return stamp == null ? byPlaylist(segment, audio) : place(segment, audio, stamp, new RestartFinder(joins));
    }

    /** Returns a segment's likely start without reading it, by what is known of those before it. */
    Instant estimate(TimedSegment segment) {
        Map.Entry<Long, Long> known = leads.floorEntry(segment.number());
        return known == null
                ? segment.start()
                : Instants.later(
                        segment.start().minusNanos(Math.max(0, -known.getValue())),
                        segment.listedStart().plusNanos(known.getValue()));
    }

    private Optional<PlacedSegment> place(
            TimedSegment segment, SegmentAudio audio, Timestamp stamp, RestartFinder restarts) {
        Anchor anchor = anchorFor(segment, stamp, false);
        if (anchor.kind() == Anchor.Kind.ASSUMED
                && !listedTimeStands(segment, audio, anchor.timeOf(stamp, segment.start()))) {
            anchor = anchorFor(segment, stamp, true);
        }
        if (anchor.kind() == Anchor.Kind.UNCONFIRMED
                && segment.isInvented()
                && !segment.track().isNode()) {
            // Only made-up durations would be left to go by.
            return Optional.empty();
        }
        Instant stamped = anchor.timeOf(stamp, segment.start());
        var probe = new Probe(segment, Instants.nanosBetween(segment.listedStart(), stamped));
        if (Math.abs(probe.leadNanos()) > Tolerances.AGREEMENT && !fitsItsNumber(segment, anchor, stamped)) {
            if (joins.restartEverySegment(segment)) {
                return byPlaylist(segment, audio);
            }
            if (joins.isStray(segment)) {
                return Optional.empty();
            }
            Probe known = lastKnownBefore(segment);
            Optional<Restart> restart = findRestart(anchor, known, probe, restarts);
            if (restart.isPresent()) {
                if (restarts.isUndone(anchor, known, restart.get())) {
                    return Optional.empty();
                }
                anchorAfter(
                        restart.get(),
                        restarts.hasGivenUp() ? segment : restart.get().after().segment());
                return place(segment, audio, stamp, restarts);
            }
            if (restarts.hasGivenUp()
                    && -probe.leadNanos()
                            > Instants.nanosBetween(known.segment().listedStart(), segment.listedStart()) / 2) {
                anchors.put(segment.number(), new Anchor(stamp, estimate(segment), Anchor.Kind.UNCONFIRMED));
                return place(segment, audio, stamp, restarts);
            }
        }
        remember(probe);
        boolean confirmed = anchor.kind() != Anchor.Kind.UNCONFIRMED;
        return Optional.of(
                listedTimeStands(segment, audio, stamped)
                        ? new PlacedSegment(
                                segment.line(), segment.listedStart(), segment.nanos(), segment.timing(), confirmed)
                        : new PlacedSegment(
                                segment.line(), stamped, Joins.audioUntil(audio), Timing.TIMESTAMPS, confirmed));
    }

    private static boolean listedTimeStands(TimedSegment segment, SegmentAudio audio, Instant stamped) {
        return !segment.isInvented()
                && !audio.startsOffPlaylist()
                && Math.abs(Instants.nanosBetween(segment.listedStart(), stamped)) <= Tolerances.AGREEMENT;
    }

    /** A node's file starts up to a frame after its number says. No other file's timestamp falls there. */
    private static boolean fitsItsNumber(TimedSegment segment, Anchor anchor, Instant stamped) {
        long late = Instants.nanosBetween(anchor.time(), stamped) - segment.nanosByNumber();
        return anchor.kind() == Anchor.Kind.NODE_START
                && late >= -Tolerances.AGREEMENT
                && late <= 2 * Tolerances.AGREEMENT;
    }

    /** Without timestamps the playlist decides, unless the segment's length or number shows that it is wrong. */
    private Optional<PlacedSegment> byPlaylist(TimedSegment segment, SegmentAudio audio) {
        long surplus = Joins.audioUntil(audio) - segment.nanos();
        boolean rounded = segment.nanos() % Instants.SECOND == 0 && !audio.damaged() && surplus > -Instants.SECOND;
        boolean wrongLength =
                segment.next().isPresent() && (surplus > Tolerances.JOIN || (rounded && surplus < -Tolerances.JOIN));
        if (wrongLength || Instants.nanosBetween(segment.listedStart(), segment.start()) > Tolerances.AGREEMENT) {
            return Optional.empty();
        }
        Instant start = estimate(segment);
        boolean asListed = Math.abs(Instants.nanosBetween(segment.listedStart(), start)) <= Tolerances.AGREEMENT
                || segment.timing() == Timing.DATED;
        return Optional.of(new PlacedSegment(
                segment.line(),
                asListed ? segment.listedStart() : start,
                segment.nanos(),
                asListed ? segment.timing() : Timing.ESTIMATED,
                false));
    }

    private Anchor anchorFor(TimedSegment segment, Timestamp stamp, boolean mustRead) {
        TimedSegment first = segment.track().partStart(segment.index());
        long from = first.index() == 0 ? 0 : first.number();
        Map.Entry<Long, Anchor> known = anchors.floorEntry(segment.number());
        if (known != null
                && known.getKey() >= from
                && !(mustRead && known.getValue().kind() == Anchor.Kind.ASSUMED)) {
            return known.getValue();
        }
        Anchor anchor = (mustRead ? Optional.<Anchor>empty() : AnchorFinder.assumed(first))
                .or(() -> carriedOver(first))
                .or(() -> anchorFinder.read(first))
                .orElseGet(() -> new Anchor(stamp, segment.listedStart(), Anchor.Kind.UNCONFIRMED));
        anchors.put(from, anchor);
        return anchor;
    }

    /** A discontinuity without a date, across which the timestamps run on, starts no new count. */
    private Optional<Anchor> carriedOver(TimedSegment first) {
        Optional<TimedSegment> previous = first.previous();
        if (previous.isEmpty()
                || first.timing() == Timing.DATED
                || partsJoined >= MOST_PARTS_JOINED
                || joins.of(previous.get().line(), first.line()) != Join.RUNS_ON) {
            return Optional.empty();
        }
        partsJoined++;
        try {
            SegmentAudio audio = joins.audio(previous.get().line()).orElseThrow();
            return place(previous.get(), audio)
                    .map(placed -> new Anchor(
                            Objects.requireNonNull(audio.start()),
                            previous.get()
                                    .listedStart()
                                    .plusNanos(leads.getOrDefault(previous.get().number(), 0L)),
                            placed.confirmed() ? Anchor.Kind.PART_START : Anchor.Kind.UNCONFIRMED));
        } finally {
            partsJoined--;
        }
    }

    /** Returns the nearest earlier segment whose time is known by the anchor in force, or else that anchor's own. */
    private Probe lastKnownBefore(TimedSegment segment) {
        long anchored = Objects.requireNonNull(anchors.floorKey(segment.number()));
        Map.Entry<Long, Long> known = leads.lowerEntry(segment.number());
        // A stray file can have agreed with a wrong playlist by chance.
        if (known != null
                && known.getKey() > anchored
                && joins.isStray(segment.track().fromNumber(known.getKey()).orElseThrow())) {
            known = leads.lowerEntry(known.getKey());
        }
        boolean usable = known != null && known.getKey() >= anchored;
        return new Probe(
                segment.track().fromNumber(usable ? known.getKey() : anchored).orElseThrow(),
                usable ? known.getValue() : leads.getOrDefault(anchored, 0L));
    }

    private static Optional<Restart> findRestart(Anchor anchor, Probe known, Probe probe, RestartFinder restarts) {
        if (known.segment().index() < probe.segment().index()) {
            return restarts.between(anchor, known, probe);
        }
        // The playlist begins with this segment, so only its number says how much came before.
        boolean restarted = anchor.kind() == Anchor.Kind.NODE_START
                && -probe.leadNanos()
                        > Math.max(Instants.SECOND, probe.segment().nanosByNumber() / 2);
        return restarted ? Optional.of(new Restart(known, probe)) : Optional.empty();
    }

    /** After a restart the playlist decides: by a date, or else by counting on from the last segment before it. */
    private void anchorAfter(Restart restart, TimedSegment first) {
        TimedSegment before = restart.before().segment();
        long lead = first.timing() == Timing.DATED ? 0 : restart.before().leadNanos();
        if (first.timing() != Timing.DATED && first.index() == before.index() + 1 && !first.followsSkippedNumbers()) {
            // A rounded or invented duration is less exact than the audio's own length.
            long surplus = joins.audio(before.line())
                    .filter(audio -> !audio.damaged())
                    .map(audio ->
                            Joins.audioUntil(audio) - Instants.nanosBetween(before.listedStart(), first.listedStart()))
                    .orElse(0L);
            lead += surplus > -Instants.SECOND ? surplus : 0;
        }
        anchors.put(
                first.number(),
                new Anchor(
                        joins.stamp(first.line()).orElseThrow(),
                        first.listedStart().plusNanos(lead),
                        Anchor.Kind.UNCONFIRMED));
        remember(new Probe(first, lead));
    }

    private void remember(Probe probe) {
        leads.put(probe.segment().number(), probe.leadNanos());
        if (leads.size() > MOST_REMEMBERED) {
            long number = probe.segment().number();
            leads.remove(number - leads.firstKey() > leads.lastKey() - number ? leads.firstKey() : leads.lastKey());
        }
    }
}
