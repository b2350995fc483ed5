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
    private record Span(Recording recording, long start, long first, long frames) {}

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

    /** Adds a file's audio, without the start that is skipped, a clip's gaps, and a recorder's pauses. */
    private static void split(Recording recording, long skip, List<Span> spans) {
        int rate = recording.sampleRate();
        long start = nanos(recording.time().start());
        long from =
                Math.max(ContinuousAudio.framesIn(skip, rate), recording.tone().endFrame());
        for (Window gap : recording.gaps()) {
            add(recording, start, from, ContinuousAudio.framesIn(nanos(gap.start()) - start, rate), spans);
            from = Math.max(from, ContinuousAudio.framesIn(nanos(gap.end()) - start, rate));
        }
        long origin = start;
        for (Recording.Jump jump : recording.jumps()) {
            add(recording, origin, from, jump.stop(), spans);
            from = Math.max(from, jump.frame());
            origin = start + jump.afterStart().toNanos() - ContinuousAudio.nanosOf(jump.frame(), rate);
        }
        add(recording, origin, from, recording.frames(), spans);
    }

    /** Adds the frames from {@code from} up to {@code to}, dated as if the file's frame 0 were at {@code origin}. */
    private static void add(Recording recording, long origin, long from, long to, List<Span> spans) {
        long frames = Math.min(to, recording.frames()) - from;
        if (frames > 0) {
            spans.add(
                    new Span(recording, origin + ContinuousAudio.nanosOf(from, recording.sampleRate()), from, frames));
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
