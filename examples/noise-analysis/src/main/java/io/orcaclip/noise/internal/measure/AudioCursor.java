package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.binning.ContinuousAudio;
import io.orcaclip.noise.internal.recording.ReadFailure;
import io.orcaclip.noise.internal.recording.Recording;
import io.orcaclip.noise.internal.recording.SampleReader;
import io.orcaclip.noise.survey.SurveyReport.SkippedFile;
import java.io.Closeable;
import java.io.IOException;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads forwards through a timeline, keeping one file open. It belongs to one thread. */
final class AudioCursor implements Closeable {
    /** A recording could not be read; the survey goes on without the bins that need it. */
    static final class Unreadable extends Exception {
        private static final long serialVersionUID = 1;
        final transient SkippedFile file;

        Unreadable(Recording recording, IOException cause) {
            super(cause);
            file = ReadFailure.of(recording.name(), cause);
        }
    }

    /** Verifies each recording once, for all cursors. */
    static final class Checks {
        private final Map<String, Optional<IOException>> results = new ConcurrentHashMap<>();

        void require(Recording recording) throws IOException {
            synchronized (recording.location()) {
                if (!results.containsKey(recording.name())) {
                    results.put(recording.name(), verify(recording));
                }
            }
            Optional<IOException> failure = results.getOrDefault(recording.name(), Optional.empty());
            if (failure.isPresent()) {
                throw failure.get();
            }
        }

        private static Optional<IOException> verify(Recording recording) {
            try {
                recording.verify();
                return Optional.empty();
            } catch (IOException e) {
                return Optional.of(e);
            }
        }
    }

    private final int channel;
    private final Checks checks;
    private @Nullable Recording current;
    private @Nullable SampleReader samples;
    private @Nullable Unreadable failure;
    private long position;

    AudioCursor(int channel, Checks checks) {
        this.channel = channel;
        this.checks = checks;
    }

    /** Fills the start of {@code into} with a run's frames, across the ends of files. */
    void read(ContinuousAudio run, long from, double[] into, int count) throws Unreadable {
        if (Thread.currentThread().isInterrupted()) {
            throw new CancellationException("interrupted");
        }
        for (int done = 0; done < count; ) {
            ContinuousAudio.Part part = run.partAt(from + done);
            long inPart = from + done - part.offset();
            int frames = (int) Math.min(count - done, part.frames() - inPart);
            if (failure != null && part.recording().equals(current)) {
                throw failure;
            }
            try {
                seek(part.recording(), part.first() + inPart).read(into, done, frames);
            } catch (SampleReader.Hole e) {
                position += frames;
                throw new Unreadable(part.recording(), e);
            } catch (IOException e) {
                failure = new Unreadable(part.recording(), e);
                throw failure;
            }
            position += frames;
            done += frames;
        }
    }

    private SampleReader seek(Recording recording, long frame) throws IOException {
        if (samples == null || !recording.equals(current) || frame < position) {
            current = recording;
            failure = null;
            close();
            checks.require(recording);
            samples = recording.open(channel);
            position = 0;
        }
        samples.skip(frame - position);
        position = frame;
        return samples;
    }

    @Override
    public void close() throws IOException {
        SampleReader open = samples;
        samples = null;
        if (open != null) {
            open.close();
        }
    }
}
