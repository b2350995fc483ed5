package io.orcaclip.noise.internal.binning;

import io.orcaclip.noise.internal.recording.Recording;
import io.orcaclip.noise.survey.Alignment;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Cuts a timeline into bins, one at a time. */
public final class BinCutter {
    private static final long MINUTE = 60 * ContinuousAudio.SECOND;

    private final List<ContinuousAudio> runs;
    private final long size;
    private final double leastSeconds;
    private final boolean anewForEachRun;
    private final long origin;
    private int index;
    private long start = Long.MIN_VALUE;
    private @Nullable Recording file;
    private int numberInFile;

    public BinCutter(List<ContinuousAudio> runs, SurveySettings settings) {
        this.runs = runs;
        size = settings.binSize().toNanos();
        leastSeconds = settings.minFill() * settings.binSeconds();
        anewForEachRun = settings.alignment() == Alignment.START;
        boolean fromMinute = settings.alignment() == Alignment.MINUTE && !runs.isEmpty();
        origin = fromMinute ? -Math.floorDiv(-runs.get(0).start, MINUTE) * MINUTE : 0;
    }

    /** Returns the next bin that is full enough, or null after the last. */
    @Nullable
    public AudioBin next() {
        while (index < runs.size()) {
            long runStart = runs.get(index).start;
            start = Math.max(start, anewForEachRun ? runStart : runStart - Math.floorMod(runStart - origin, size));
            long from = start;
            List<AudioBin.Stretch> stretches = take();
            // A bin may be a frame short, because its ends are rounded to frames.
            double seconds = stretches.stream()
                    .mapToDouble(s -> s.seconds() + 1.0 / s.run().sampleRate)
                    .sum();
            if (!stretches.isEmpty() && seconds > leastSeconds) {
                Recording first = stretches.get(0).firstPart().recording();
                numberInFile = first.equals(file) ? numberInFile + 1 : 0;
                file = first;
                return new AudioBin(from, stretches, numberInFile);
            }
        }
        return null;
    }

    private List<AudioBin.Stretch> take() {
        var stretches = new ArrayList<AudioBin.Stretch>();
        long end = start + size;
        while (index < runs.size() && runs.get(index).start < end) {
            ContinuousAudio run = runs.get(index);
            var stretch = new AudioBin.Stretch(run, run.frameAt(start), run.frameAt(end));
            if (stretch.frames() > 0) {
                stretches.add(stretch);
            }
            if (stretch.to() < run.frames()) {
                break;
            }
            index++;
            if (anewForEachRun && index < runs.size() && runs.get(index).start > run.end()) {
                end = Long.MIN_VALUE;
            }
        }
        start = end;
        return stretches;
    }
}
