package io.orcaclip.clip.internal.place;

import io.orcaclip.clip.internal.demux.CodedFrames;
import io.orcaclip.clip.internal.demux.SegmentAudio;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.Instants;
import java.time.Instant;
import java.util.function.Consumer;

/** Splits a placed segment into the pieces that are decoded, with the gaps between them. */
final class SegmentSplitter {
    /** A long segment is decoded in pieces, so that memory does not follow a segment's length. */
    private static final int PIECE_FRAMES = 512;

    private SegmentSplitter() {}

    /**
     * Gives out the pieces that a stream needs.
     *
     * @param usable the time for which the segment may stand
     * @param needed the time whose samples the stream can use. Nothing after it is decoded, unless the segment is shared.
     */
    static void split(TimedAudio segment, Window usable, Window needed, boolean shared, Consumer<StreamPart> out) {
        CodedFrames primer = segment.before().primerFor(segment.listed(), segment.audio());
        boolean needsPrimer = !segment.listed().opensStream();
        Instant runEnd = null;
        for (SegmentAudio.Run run : segment.audio().runs()) {
            Instant runStart = segment.placed().start().plusNanos(run.offsetNanos());
            if (runEnd != null && runStart.isAfter(runEnd)) {
                new Window(runEnd, runStart)
                        .overlap(usable)
                        .ifPresent(lost -> out.accept(new StreamPart.Missing(
                                lost.start(),
                                lost.end(),
                                Gap.Reason.NOT_RECORDED,
                                segment.placed().uri())));
            }
            CodedFrames frames = run.frames();
            for (int first = 0; first < frames.count(); first += PIECE_FRAMES) {
                CodedFrames piece = frames.slice(first, Math.min(frames.count(), first + PIECE_FRAMES));
                Instant start = runStart.plusNanos(frames.format().nanos(first));
                if (start.isBefore(needed.end())
                        && start.plusNanos(piece.nanos()).isAfter(needed.start())) {
                    long wanted = Instants.nanosBetween(start, needed.end())
                                    / frames.format().nanos(1)
                            + 1;
                    CodedFrames decoded = shared || wanted >= piece.count() ? piece : piece.slice(0, (int) wanted);
                    out.accept(new StreamPart.Coded(
                            segment.listed(), segment.placed(), start, decoded, primer, needsPrimer, usable, shared));
                }
                primer = frames.slice(0, first + piece.count()).primer();
                needsPrimer = true;
            }
            runEnd = runStart.plusNanos(frames.nanos());
        }
    }
}
