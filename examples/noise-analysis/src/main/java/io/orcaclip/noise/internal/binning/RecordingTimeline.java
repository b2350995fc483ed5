package io.orcaclip.noise.internal.binning;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.internal.recording.FileTime;
import io.orcaclip.noise.internal.recording.Recording;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Lays recordings out in time. A name gives only whole seconds, so a file that starts within a second of the audio
 * before it continues that audio. The comparison is with the running count of samples, so a drifting clock never puts a
 * bin more than a second from its file's time. No instant is used twice.
 */
final class RecordingTimeline {
    /** How far apart two clips, whose times are exact, may be and still join. */
    private static final long EXACT = ContinuousAudio.SECOND / 1000;
    /** A shorter overlap is taken for clock drift, and gets no warning. */
    private static final long DRIFT = 2 * ContinuousAudio.SECOND;

    /** A file's frames between two gaps. */
    private record Span(Recording recording, long first, long frames) {
        long start() {
            return nanos(recording.time().start()) + ContinuousAudio.nanosOf(first, recording.sampleRate());
        }
    }

    private final List<ContinuousAudio> runs = new ArrayList<>();
    private final SurveyNotes notes;

    private RecordingTimeline(SurveyNotes notes) {
        this.notes = notes;
    }

    static List<ContinuousAudio> of(List<Recording> recordings, SurveySettings settings, SurveyNotes notes) {
        var spans = new ArrayList<Span>();
        recordings.forEach(recording -> split(recording, settings.skip().toNanos(), spans));
        spans.sort(Comparator.comparingLong(Span::start));
        var timeline = new RecordingTimeline(notes);
        spans.forEach(timeline::place);
        return timeline.runs;
    }

    static long nanos(Instant time) {
        return time.getEpochSecond() * ContinuousAudio.SECOND + time.getNano();
    }

    private static void split(Recording recording, long skip, List<Span> spans) {
        long start = nanos(recording.time().start());
        long from = ContinuousAudio.framesIn(skip, recording.sampleRate());
        for (Window gap : recording.gaps()) {
            long to = Math.min(
                    recording.frames(), ContinuousAudio.framesIn(nanos(gap.start()) - start, recording.sampleRate()));
            if (to > from) {
                spans.add(new Span(recording, from, to - from));
            }
            from = Math.max(from, ContinuousAudio.framesIn(nanos(gap.end()) - start, recording.sampleRate()));
        }
        if (from < recording.frames()) {
            spans.add(new Span(recording, from, recording.frames() - from));
        }
    }

    private void place(Span span) {
        Recording recording = span.recording();
        boolean exact = recording.time().source() == FileTime.Source.SIDECAR || span.first() > 0;
        long tolerance = exact ? EXACT : ContinuousAudio.SECOND;
        if (runs.isEmpty() || span.start() - last().end() >= tolerance) {
            runs.add(new ContinuousAudio(span.start(), recording.sampleRate()));
            last().append(recording, span.first(), span.frames());
            return;
        }
        long overlap = last().end() - span.start();
        long repeated = overlap < tolerance ? 0 : ContinuousAudio.framesIn(overlap, recording.sampleRate());
        if (repeated > 0) {
            long length = ContinuousAudio.nanosOf(span.frames(), recording.sampleRate());
            boolean covered = length - overlap < tolerance;
            noteOverlap(recording, covered, Math.min(overlap, length));
            if (covered) {
                return;
            }
        }
        if (last().sampleRate != recording.sampleRate()) {
            runs.add(new ContinuousAudio(last().end(), recording.sampleRate()));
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
            notes.warn(later.name() + ": its first " + nanos / ContinuousAudio.SECOND + " s are not used: "
                    + earlier.name() + " covers them");
        }
    }

    private ContinuousAudio last() {
        return runs.get(runs.size() - 1);
    }
}
