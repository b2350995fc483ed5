package io.orcaclip.noise.survey;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.recording.FileTime;
import io.orcaclip.noise.recording.Recording;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Lays recordings out in time. A name gives only whole seconds, so a file that starts within a second of the audio
 * before it continues that audio. The comparison is with the running count of samples, so a drifting clock never puts a
 * bin more than a second from its file's time. No instant is used twice.
 */
final class Timeline {
    /** How far apart two clips, whose times are exact, may be and still join. */
    private static final long EXACT = Run.SECOND / 1000;
    /** An overlap under this is a clock's drift, and no news. */
    private static final long DRIFT = 2 * Run.SECOND;

    /** A file's frames between two gaps. */
    private record Span(Recording recording, long first, long frames) {
        long start() {
            return nanos(recording.time().start()) + Run.nanosOf(first, recording.sampleRate());
        }
    }

    private final List<Run> runs = new ArrayList<>();
    private final Notes notes;

    private Timeline(Notes notes) {
        this.notes = notes;
    }

    static List<Run> of(List<Recording> recordings, Settings settings, Notes notes) {
        var spans = new ArrayList<Span>();
        recordings.forEach(recording -> split(recording, settings.skip().toNanos(), spans));
        spans.sort(Comparator.comparingLong(Span::start));
        var timeline = new Timeline(notes);
        spans.forEach(timeline::place);
        return timeline.runs;
    }

    static long nanos(Instant time) {
        return time.getEpochSecond() * Run.SECOND + time.getNano();
    }

    private static void split(Recording recording, long skip, List<Span> spans) {
        long start = nanos(recording.time().start());
        long from = Run.framesIn(skip, recording.sampleRate());
        for (Window gap : recording.gaps()) {
            long to = Math.min(recording.frames(), Run.framesIn(nanos(gap.start()) - start, recording.sampleRate()));
            if (to > from) {
                spans.add(new Span(recording, from, to - from));
            }
            from = Math.max(from, Run.framesIn(nanos(gap.end()) - start, recording.sampleRate()));
        }
        if (from < recording.frames()) {
            spans.add(new Span(recording, from, recording.frames() - from));
        }
    }

    private void place(Span span) {
        Recording recording = span.recording();
        boolean exact = recording.time().source() == FileTime.Source.SIDECAR || span.first() > 0;
        long tolerance = exact ? EXACT : Run.SECOND;
        if (runs.isEmpty() || span.start() - last().end() >= tolerance) {
            runs.add(new Run(span.start(), recording.sampleRate()));
            last().append(recording, span.first(), span.frames());
            return;
        }
        long overlap = last().end() - span.start();
        long repeated = overlap < tolerance ? 0 : Run.framesIn(overlap, recording.sampleRate());
        if (repeated > 0) {
            long length = Run.nanosOf(span.frames(), recording.sampleRate());
            boolean covered = length - overlap < tolerance;
            noteOverlap(recording, covered, Math.min(overlap, length));
            if (covered) {
                return;
            }
        }
        if (last().sampleRate != recording.sampleRate()) {
            runs.add(new Run(last().end(), recording.sampleRate()));
        }
        last().append(recording, span.first() + repeated, span.frames() - repeated);
    }

    private void noteOverlap(Recording later, boolean covered, long nanos) {
        Recording earlier = last().partAt(last().frames() - 1).recording();
        if (nanos >= DRIFT && !earlier.time().recorder().equals(later.time().recorder())) {
            throw new IllegalArgumentException(
                    earlier.name() + " and " + later.name()
                            + " overlap in time and seem to come from two recorders; survey each recorder's files by themselves");
        }
        if (covered) {
            notes.warn(later.name() + " is not used: " + earlier.name() + " covers the same time");
        } else if (nanos >= DRIFT) {
            notes.warn(later.name() + ": its first " + nanos / Run.SECOND + " s are not used: " + earlier.name()
                    + " covers them");
        }
    }

    private Run last() {
        return runs.get(runs.size() - 1);
    }
}
