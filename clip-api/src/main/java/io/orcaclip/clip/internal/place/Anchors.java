package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.demux.SegmentAudio;
import io.orcaclip.clip.internal.demux.Timestamp;
import io.orcaclip.clip.internal.place.RestartFinder.Probe;
import io.orcaclip.clip.internal.place.RestartFinder.Restart;
import io.orcaclip.hls.Timing;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** What one stream has found out about a recording: where its timestamps count from, and how far off its playlist is. */
final class Anchors {
    private static final int MOST_REMEMBERED = 64;

    /** How many discontinuities in a row are looked behind, to see whether the timestamps run on across them. */
    private static final int MOST_PARTS_JOINED = 8;

    /** Whether the timestamps went back to a new start somewhere before a segment. */
    enum RestartSeen {
        NONE,
        /** They did, and a new anchor holds from there on. */
        FOUND,
        /** The old timestamps soon return, so some files were only out of order. */
        ONLY_FOR_A_FEW_FILES
    }

    private final Joins joins;
    private final AnchorFinder anchorFinder;
    private final BiFunction<TimedSegment, SegmentAudio, Optional<PlacedSegment>> placer;

    /** The anchors, by the number of the first segment that each holds for. */
    private final NavigableMap<Long, Anchor> anchors = new TreeMap<>();

    /** For segments that timestamps have placed, by number: how much later they are than the playlist says. */
    private final NavigableMap<Long, Long> lateness = new TreeMap<>();

    private int partsJoined;

    /** The placer decides the time of a segment from which an anchor is to be carried over. */
    Anchors(Joins joins, BiFunction<TimedSegment, SegmentAudio, Optional<PlacedSegment>> placer) {
        this.joins = joins;
        this.anchorFinder = new AnchorFinder(joins);
        this.placer = placer;
    }

    /** Returns a segment's likely start without reading it, by what is known of those before it. */
    Instant guessStart(TimedSegment segment) {
        Map.Entry<Long, Long> known = lateness.floorEntry(segment.number());
        return known == null
                ? segment.expectedStart()
                : Instants.later(
                        segment.expectedStart().minusNanos(Math.max(0, -known.getValue())),
                        segment.listedStart().plusNanos(known.getValue()));
    }

    /** Returns the anchor for a segment, without a request where a node's usual one can be assumed. */
    Anchor assumedOrRead(TimedSegment segment, Timestamp stamp) {
        return anchorFor(segment, stamp, false);
    }

    /** Returns the anchor for a segment, never an assumed one. */
    Anchor read(TimedSegment segment, Timestamp stamp) {
        return anchorFor(segment, stamp, true);
    }

    /** Looks for a restart between the last segment whose time is known and one that disagrees with its playlist. */
    RestartSeen lookForRestart(Anchor anchor, Probe probe, Timestamp stamp, RestartFinder restarts) {
        TimedSegment segment = probe.segment();
        Probe known = lastKnownBefore(segment);
        Restart restart = findRestart(anchor, known, probe, restarts).orElse(null);
        if (restart != null) {
            if (restarts.isUndone(anchor, known, restart)) {
                return RestartSeen.ONLY_FOR_A_FEW_FILES;
            }
            anchorAfter(
                    restart, restarts.hasGivenUp() ? segment : restart.after().segment());
            return RestartSeen.FOUND;
        }
        // The search ran out, but no playlist runs ahead by over half of the time that has passed.
        long passed = Instants.nanosBetween(known.segment().listedStart(), segment.listedStart());
        if (restarts.hasGivenUp() && -probe.latenessNanos() > passed / 2) {
            anchors.put(segment.number(), new Anchor(stamp, guessStart(segment), Anchor.Kind.UNCONFIRMED));
            return RestartSeen.FOUND;
        }
        return RestartSeen.NONE;
    }

    private Anchor anchorFor(TimedSegment segment, Timestamp stamp, boolean mustRead) {
        TimedSegment first = segment.recording().partStart(segment.index());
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
            return placer.apply(previous.get(), audio)
                    .map(placed -> new Anchor(
                            Objects.requireNonNull(audio.start()),
                            previous.get()
                                    .listedStart()
                                    .plusNanos(
                                            lateness.getOrDefault(previous.get().number(), 0L)),
                            placed.confirmed() ? Anchor.Kind.PART_START : Anchor.Kind.UNCONFIRMED));
        } finally {
            partsJoined--;
        }
    }

    /** Returns the nearest earlier segment whose time is known by the anchor in force, or else that anchor's own. */
    private Probe lastKnownBefore(TimedSegment segment) {
        long anchored = Objects.requireNonNull(anchors.floorKey(segment.number()));
        Map.Entry<Long, Long> known = lateness.lowerEntry(segment.number());
        // A stray file can have agreed with a wrong playlist by chance.
        if (known != null
                && known.getKey() > anchored
                && joins.isStray(segment.recording().fromNumber(known.getKey()).orElseThrow())) {
            known = lateness.lowerEntry(known.getKey());
        }
        boolean usable = known != null && known.getKey() >= anchored;
        return new Probe(
                segment.recording()
                        .fromNumber(usable ? known.getKey() : anchored)
                        .orElseThrow(),
                usable ? known.getValue() : lateness.getOrDefault(anchored, 0L));
    }

    private static Optional<Restart> findRestart(Anchor anchor, Probe known, Probe probe, RestartFinder restarts) {
        if (known.segment().index() < probe.segment().index()) {
            return restarts.between(anchor, known, probe);
        }
        // The playlist begins with this segment, so only its number says how much came before.
        boolean restarted = anchor.kind() == Anchor.Kind.NODE_START
                && -probe.latenessNanos()
                        > Math.max(Instants.SECOND, probe.segment().nanosByNumber() / 2);
        return restarted ? Optional.of(new Restart(known, probe)) : Optional.empty();
    }

    /** After a restart the playlist decides: by a date, or else by counting on from the last segment before it. */
    private void anchorAfter(Restart restart, TimedSegment first) {
        TimedSegment before = restart.before().segment();
        long late = first.timing() == Timing.DATED ? 0 : restart.before().latenessNanos();
        if (first.timing() != Timing.DATED && first.index() == before.index() + 1 && !first.followsSkippedNumbers()) {
            // A rounded or invented duration is less exact than the audio's own length.
            long surplus = joins.audio(before.line())
                    .filter(audio -> !audio.damaged())
                    .map(audio -> audio.untilNanos() - Instants.nanosBetween(before.listedStart(), first.listedStart()))
                    .orElse(0L);
            late += surplus > -Instants.SECOND ? surplus : 0;
        }
        anchors.put(
                first.number(),
                new Anchor(
                        joins.stamp(first.line()).orElseThrow(),
                        first.listedStart().plusNanos(late),
                        Anchor.Kind.UNCONFIRMED));
        remember(new Probe(first, late));
    }

    /** Notes a segment whose timestamp was believed. */
    void remember(Probe probe) {
        lateness.put(probe.segment().number(), probe.latenessNanos());
        if (lateness.size() > MOST_REMEMBERED) {
            long number = probe.segment().number();
            lateness.remove(
                    number - lateness.firstKey() > lateness.lastKey() - number
                            ? lateness.firstKey()
                            : lateness.lastKey());
        }
    }
}
