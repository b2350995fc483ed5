package io.orcaclip.noise.internal.measure;

import io.orcaclip.cli.Background;
import io.orcaclip.noise.internal.binning.ContinuousAudio;
import io.orcaclip.noise.internal.recording.ReadFailure;
import io.orcaclip.noise.internal.recording.Recording;
import io.orcaclip.noise.internal.recording.SampleReader;
import io.orcaclip.noise.survey.SurveyReport.SkippedFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;

/**
 * Reads the timeline's audio. FLAC and zips can only be read forwards, so going back opens the file again. Readers stay
 * open, and the one closest behind is used: a second pass over each bin then costs one more pass over the file, not one for each bin.
 * It belongs to one thread.
 */
final class AudioCursor implements Closeable {
    /** The samples to read at once: few enough to stay in the processor's cache. */
    static final int PIECE = 4096;

    private static final int MOST_READERS = 32;

    /** A recording could not be read; the survey goes on without the bins that need it. */
    static final class Unreadable extends Exception {
        private static final long serialVersionUID = 1;
        final transient SkippedFile file;

        Unreadable(Recording recording, IOException cause) {
            super(cause);
            file = ReadFailure.of(recording.name(), cause);
        }
    }

    private final int channel;
    /** The verification of each recording, by name. All cursors share these, so that each is done once. */
    private final Map<String, FutureTask<Boolean>> checks;
    /** The most recently used comes last. */
    private final Deque<OpenFile> readers = new ArrayDeque<>();

    private @Nullable Failure failure;

    private record OpenFile(Recording recording, SampleReader samples, long position) {}

    /** Nothing of a recording can be read from this frame on. */
    private record Failure(Recording recording, long frame, Unreadable cause) {}

    AudioCursor(int channel, Map<String, FutureTask<Boolean>> checks) {
        this.channel = channel;
        this.checks = checks;
    }

    /** Fills the start of {@code into} with a run's frames, across the ends of files. Returns how many are at full scale. */
    int read(ContinuousAudio run, long from, double[] into, int count) throws Unreadable {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        int clipped = 0;
        for (int done = 0; done < count; ) {
            ContinuousAudio.Part part = run.partAt(from + done);
            long inPart = from + done - part.offset();
            int frames = (int) Math.min(count - done, part.frames() - inPart);
            long first = part.first() + inPart;
            if (failure != null && failure.recording().equals(part.recording()) && first >= failure.frame()) {
                throw failure.cause();
            }
            try {
                clipped += read(part.recording(), first, into, done, frames);
            } catch (SampleReader.Hole e) {
                throw new Unreadable(part.recording(), e);
            } catch (IOException e) {
                failure = new Failure(part.recording(), first, new Unreadable(part.recording(), e));
                throw failure.cause();
            }
            done += frames;
        }
        return clipped;
    }

    private int read(Recording recording, long first, double[] into, int offset, int count) throws IOException {
        OpenFile file = take(recording, first);
        boolean reusable = first + count < recording.frames();
        try {
            file.samples().skip(first - file.position());
            return file.samples().read(into, offset, count);
        } catch (IOException e) {
            reusable &= e instanceof SampleReader.Hole;
            throw e;
        } finally {
            if (reusable) {
                readers.add(new OpenFile(recording, file.samples(), first + count));
            } else {
                file.samples().close();
            }
        }
    }

    /** Takes the reader that is closest behind a frame out of the open ones, or opens another. */
    private OpenFile take(Recording recording, long frame) throws IOException {
        OpenFile closest = null;
        for (OpenFile file : readers) {
            if (file.position() <= frame
                    && file.recording().equals(recording)
                    && (closest == null || file.position() > closest.position())) {
                closest = file;
            }
        }
        if (closest != null) {
            readers.removeLastOccurrence(closest);
            return closest;
        }
        if (readers.size() == MOST_READERS) {
            readers.remove().samples().close();
        }
        var check = checks.computeIfAbsent(
                recording.name(),
                name -> new FutureTask<>(() -> {
                    recording.location().verify();
                    return true;
                }));
        check.run(); // It does nothing if another cursor has begun it.
        Background.await(check);
        return new OpenFile(recording, recording.open(channel), 0);
    }

    @Override
    public void close() throws IOException {
        while (!readers.isEmpty()) {
            readers.remove().samples().close();
        }
    }
}
