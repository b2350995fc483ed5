package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.demux.SegmentAudio;
import io.orcaclip.clip.internal.demux.Timestamp;
import io.orcaclip.clip.internal.place.RestartFinder.Probe;
import io.orcaclip.hls.Timing;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.timeline.Tolerance;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Decides when each segment of one recording sounded, for one stream. Three witnesses speak to that:
 *
 * <ul>
 *   <li>The playlist gives the <em>listed</em> start.
 *   <li>A node's file number gives the <em>expected</em> start, which is later if the playlist left out lost capture.
 *   <li>The timestamp inside the segment, counted from an {@link Anchor}, gives the <em>stamped</em> start.
 * </ul>
 *
 * <p>An anchor is a timestamp whose time is known: the first of a node's folder, or else the first since a
 * discontinuity or a restart of the timestamps. {@link #decide} takes the first of these rules that applies:
 *
 * <ol>
 *   <li>Without a timestamp, the playlist stands, unless the audio's length or the file number contradicts it.
 *   <li>A made-up listed start in a lone playlist is a gap, if only that playlist dates the anchor.
 *   <li>A stamped start within 25 ms of the listed one, or where a node's file number puts it, is believed.
 *   <li>Timestamps that start again in every segment say nothing, so rule 1 applies.
 *   <li>A segment that continues neither neighbour, and steps back in time from one, is a gap.
 *   <li>If the timestamps restarted before the segment, it is weighed again from a new anchor. If the old count
 *       returns a few files later, those files were out of order, and it is a gap.
 *   <li>Otherwise the timestamp overrules the playlist.
 * </ol>
 *
 * <p>The log shows each segment's {@link Outcome} at the level DEBUG.
 */
final class RecordingClock {
    private static final Logger LOG = LoggerFactory.getLogger(RecordingClock.class);

    /** Why a segment has its time, or why it has none and becomes a gap. */
    enum Outcome {
        /** The stamped start agrees with the listed one, which stands. This is the usual case. */
        PLAYLIST_CONFIRMED,
        /** Nothing speaks against the timestamp, and the listed start differs, is made up, or is not the audio's own. */
        TIMESTAMP_WINS,
        /** No timestamp helps, and nothing speaks against the playlist. So that stands, unconfirmed. */
        PLAYLIST_ALONE,
        /** As {@link #PLAYLIST_ALONE}, but moved by as much as earlier timestamps showed the playlist to be off. */
        PLAYLIST_MOVED,

        /** A gap: it has no timestamp, and has lost its beginning, which is all that the playlist dates. */
        BEGINNING_LOST,
        /** A gap: no timestamp helps, and its length or its file number shows that the playlist is wrong. */
        PLAYLIST_CONTRADICTED,
        /** A gap: its timestamp has nothing to count from, and a repair made up its listed start. */
        ONLY_MADE_UP_TIMES,
        /** A gap: its timestamp is out of order with those around it, as when files were swapped. */
        OUT_OF_ORDER
    }

    /** The segment is null where the outcome is a gap. */
    private record Decision(Outcome outcome, @Nullable PlacedSegment placed) {
        static Decision gap(Outcome why) {
            return new Decision(why, null);
        }
    }

    private final Joins joins;
    private final Anchors anchors;

    RecordingClock(Joins joins) {
        this.joins = joins;
        this.anchors = new Anchors(joins, this::place);
    }

    /** Returns a segment at its time, or nothing if that cannot be known. */
    Optional<PlacedSegment> place(TimedSegment segment, SegmentAudio audio) {
        Decision decision = decide(segment, audio);
        LOG.debug("{}: {}", segment, decision.outcome);
        return Optional.ofNullable(decision.placed);
    }

    /** See {@link Anchors#guessStart}. */
    Instant guessStart(TimedSegment segment) {
        return anchors.guessStart(segment);
    }

    private Decision decide(TimedSegment segment, SegmentAudio audio) {
        Timestamp stamp = audio.start();
        if (stamp == null) {
            return audio.lostHead() ? Decision.gap(Outcome.BEGINNING_LOST) : byPlaylist(segment, audio);
        }
        var restarts = new RestartFinder(joins);
        while (true) {
            Anchor anchor = anchorFor(segment, audio, stamp);
            if (!anchor.isConfirmed()
                    && segment.isInvented()
                    && !segment.recording().isNode()) {
                return Decision.gap(Outcome.ONLY_MADE_UP_TIMES);
            }
            Instant stamped = anchor.timeOf(stamp, segment.expectedStart());
            if (Tolerance.SAME_START.allows(segment.listedStart(), stamped)
                    || fitsItsNumber(segment, anchor, stamped)) {
                return byTimestamp(segment, audio, anchor, stamped);
            }

            // The timestamp stands alone against the others. It wins unless its neighbours discredit it.
            if (joins.restartEverySegment(segment)) {
                return byPlaylist(segment, audio);
            }
            if (joins.isStray(segment)) {
                return Decision.gap(Outcome.OUT_OF_ORDER);
            }
            switch (anchors.lookForRestart(anchor, Probe.of(segment, stamped), stamp, restarts)) {
                case NONE -> {
                    return byTimestamp(segment, audio, anchor, stamped);
                }
                case ONLY_FOR_A_FEW_FILES -> {
                    return Decision.gap(Outcome.OUT_OF_ORDER);
                }
                case FOUND -> {} // The timestamps now count from the restart, so they are weighed again.
            }
        }
    }

    /** A node's usual first timestamp may confirm a playlist. Before one is overruled, the real one is read. */
    private Anchor anchorFor(TimedSegment segment, SegmentAudio audio, Timestamp stamp) {
        Anchor anchor = anchors.assumedOrRead(segment, stamp);
        boolean willDo = anchor.kind() != Anchor.Kind.ASSUMED
                || confirmsPlaylist(segment, audio, anchor.timeOf(stamp, segment.expectedStart()));
        return willDo ? anchor : anchors.read(segment, stamp);
    }

    /** A node's file starts up to a frame after its number says. No other file's timestamp falls there. */
    private static boolean fitsItsNumber(TimedSegment segment, Anchor anchor, Instant stamped) {
        long late = Instants.nanosBetween(anchor.time(), stamped) - segment.nanosByNumber();
        return anchor.kind() == Anchor.Kind.NODE_START
                && late >= -Tolerance.SAME_START.nanos
                && late <= Tolerance.NODE_GRID.nanos + Tolerance.SAME_START.nanos;
    }

    /** The listed start is not the audio's own if video or an edit list begins the segment, or it begins mid-frame. */
    private static boolean confirmsPlaylist(TimedSegment segment, SegmentAudio audio, Instant stamped) {
        return !segment.isInvented()
                && !audio.startsOffPlaylist()
                && Tolerance.SAME_START.allows(segment.listedStart(), stamped);
    }

    /** The timestamp is believed. */
    private Decision byTimestamp(TimedSegment segment, SegmentAudio audio, Anchor anchor, Instant stamped) {
        anchors.remember(Probe.of(segment, stamped));
        return confirmsPlaylist(segment, audio, stamped)
                ? new Decision(Outcome.PLAYLIST_CONFIRMED, PlacedSegment.asListed(segment, anchor.isConfirmed()))
                : new Decision(
                        Outcome.TIMESTAMP_WINS,
                        new PlacedSegment(
                                segment.line(), stamped, audio.untilNanos(), Timing.TIMESTAMPS, anchor.isConfirmed()));
    }

    /** There is no timestamp, or they start again in every segment and so say nothing. */
    private Decision byPlaylist(TimedSegment segment, SegmentAudio audio) {
        if (hasWrongLength(segment, audio)
                || Instants.nanosBetween(segment.listedStart(), segment.expectedStart()) > Tolerance.SAME_START.nanos) {
            return Decision.gap(Outcome.PLAYLIST_CONTRADICTED);
        }
        Instant start = anchors.guessStart(segment);
        return Tolerance.SAME_START.allows(segment.listedStart(), start) || segment.timing() == Timing.DATED
                ? new Decision(Outcome.PLAYLIST_ALONE, PlacedSegment.asListed(segment, false))
                : new Decision(
                        Outcome.PLAYLIST_MOVED,
                        new PlacedSegment(segment.line(), start, segment.nanos(), Timing.ESTIMATED, false));
    }

    /** Audio that is too long would shift all that follows. So would a shortfall that rounding made, and not damage. */
    private static boolean hasWrongLength(TimedSegment segment, SegmentAudio audio) {
        long surplus = audio.untilNanos() - segment.nanos();
        boolean rounded = segment.nanos() % Instants.SECOND == 0 && !audio.damaged() && surplus > -Instants.SECOND;
        return segment.next().isPresent() && !Tolerance.LISTED_LENGTH.allows(surplus) && (surplus > 0 || rounded);
    }
}
