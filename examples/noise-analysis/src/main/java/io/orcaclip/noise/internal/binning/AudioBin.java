package io.orcaclip.noise.internal.binning;

import io.orcaclip.noise.internal.recording.Recording;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/**
 * The audio of one time bin.
 *
 * @param start nanoseconds since the epoch
 * @param stretches more than one where the bin holds a gap or a change of sample rate
 * @param numberInFile how many earlier bins start in the same file
 */
public record AudioBin(long start, List<Stretch> stretches, int numberInFile) {
    /** The frames of a run from {@code from} up to {@code to}. */
    public record Stretch(ContinuousAudio run, long from, long to) {
        public long frames() {
            return to - from;
        }

        long start() {
            return run.start + ContinuousAudio.nanosOf(from, run.sampleRate);
        }

        long end() {
            return run.start + ContinuousAudio.nanosOf(to, run.sampleRate);
        }

        /** Returns the part of it between two times, which may have no frames. */
        Stretch between(long start, long end) {
            long first = Math.min(to, Math.max(from, run.frameAt(start)));
            return new Stretch(run, first, Math.max(first, Math.min(to, run.frameAt(end))));
        }

        /** Returns its share of each file that it runs through. */
        public List<Stretch> byFile() {
            var shares = new ArrayList<Stretch>();
            for (long at = from; at < to; ) {
                ContinuousAudio.Part part = run.partAt(at);
                long end = Math.min(to, part.offset() + part.frames());
                shares.add(new Stretch(run, at, end));
                at = end;
            }
            return shares;
        }

        public double seconds() {
            return (double) frames() / run.sampleRate;
        }

        public ContinuousAudio.Part firstPart() {
            return run.partAt(from);
        }
    }

    public Instant time() {
        return Instant.EPOCH.plusNanos(start);
    }

    public Recording recording() {
        return stretches.get(0).firstPart().recording();
    }

    /** Returns the first frame's number in its file. */
    public long startSample() {
        Stretch first = stretches.get(0);
        return first.firstPart().first() + first.from() - first.firstPart().offset();
    }

    public long frames() {
        return stretches.stream().mapToLong(Stretch::frames).sum();
    }

    public double seconds() {
        return stretches.stream().mapToDouble(Stretch::seconds).sum();
    }

    public int lowestRate() {
        return stretches.stream()
                .mapToInt(stretch -> stretch.run().sampleRate)
                .min()
                .orElseThrow();
    }
}
