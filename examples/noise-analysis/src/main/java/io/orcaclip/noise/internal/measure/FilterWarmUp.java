package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.binning.AudioBin;
import io.orcaclip.noise.internal.binning.ContinuousAudio;
import io.orcaclip.noise.internal.binning.FrequencyAxes;
import io.orcaclip.noise.internal.binning.SurveySettings;
import io.orcaclip.noise.internal.dsp.Butterworth;
import io.orcaclip.noise.internal.recording.Recording;
import io.orcaclip.noise.survey.Passband;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The audio before a stretch, on which its filters settle. A filter that starts cold rings with whatever is loud outside
 * its band, which can lift a quiet band by tens of dB. Where the audio begins, or cannot be used, its mirror image
 * stands in. What was last measured is remembered, because FLAC and zips cannot be read backwards; that changes no
 * result. It belongs to one thread.
 */
final class FilterWarmUp {
    /** A filter's slowest pole decays by 2.4 nepers in a period of its corner, so this many periods take off 125 dB. */
    private static final double PERIODS = 6;

    private static final double LONGEST_SECONDS = 10;
    private static final int MOST_FRAMES = 1 << 22;
    private static final int PIECE = AudioCursor.PIECE;

    private final SurveySettings settings;
    private final FrequencyAxes frequencies;
    private final double[] piece = new double[PIECE];
    /** The {@link #held} frames of {@link #run} before {@link #end}, each at its number modulo the length. */
    private double[] ring = {};

    private @Nullable ContinuousAudio run;
    private long end;
    private int held;
    private double[] audio = {};

    FilterWarmUp(SurveySettings settings, FrequencyAxes frequencies) {
        this.settings = settings;
        this.frequencies = frequencies;
    }

    /** Returns the recording in which reading for a bin begins. */
    Recording firstRecording(AudioBin bin) {
        AudioBin.Stretch first = bin.stretches().get(0);
        long frame = Math.max(0, first.from() - frames(first.run().sampleRate));
        return first.run().partAt(frame).recording();
    }

    /** Fetches the lead-in of a stretch, whose own samples must then go to {@link #remember}. */
    void prepare(AudioBin.Stretch stretch, AudioCursor cursor) throws AudioCursor.Unreadable {
        int wanted = frames(stretch.run().sampleRate);
        if (ring.length != wanted) {
            ring = new double[wanted];
            held = 0;
        }
        double[] recalled = recall(stretch, cursor);
        double[] before = settings.keepZeros() ? recalled : ZeroRuns.afterLastGap(recalled, stretch.run().sampleRate);
        long origin = stretch.from() - before.length;
        double[] mirrored = new double[(int) Math.min(wanted - before.length, stretch.to() - origin - 1)];
        cursor.read(stretch.run(), origin + 1, mirrored, mirrored.length);
        audio = new double[mirrored.length + before.length];
        for (int i = 0; i < mirrored.length; i++) {
            audio[i] = mirrored[mirrored.length - 1 - i];
        }
        System.arraycopy(before, 0, audio, mirrored.length, before.length);
    }

    /** Returns a band's filter, settled on the prepared audio less {@code offset}. */
    Butterworth filter(Passband band, int rate, double offset) {
        var filter = new Butterworth(band.low(), band.high(), rate);
        int count = Math.min(audio.length, frames(band, rate));
        if (count > 0) {
            double[] own = Arrays.copyOfRange(audio, audio.length - count, audio.length);
            Arrays.setAll(own, i -> own[i] - offset);
            // A filter assumes that its first sample has always been there, so give it the mean first.
            filter.filter(new double[] {Moments.sum(own, count) / count}, piece, 1);
            filter.filter(own, new double[count], count);
        }
        return filter;
    }

    void remember(double[] samples, int count) {
        for (int done = 0; done < count && ring.length > 0; ) {
            int at = (int) ((end + done) % ring.length);
            int length = Math.min(count - done, ring.length - at);
            System.arraycopy(samples, done, ring, at, length);
            done += length;
        }
        end += count;
        held = Math.min(ring.length, held + count);
    }

    /** Returns what the run has before a stretch, or nothing if that is damaged: damage before a bin must not make the bin fail. */
    private double[] recall(AudioBin.Stretch stretch, AudioCursor cursor) {
        double[] before = new double[(int) Math.min(ring.length, stretch.from())];
        if (!stretch.run().equals(run) || end != stretch.from() || held < before.length) {
            run = stretch.run();
            end = stretch.from() - before.length;
            held = 0;
            try {
                while (end < stretch.from()) {
                    int count = (int) Math.min(PIECE, stretch.from() - end);
                    cursor.read(stretch.run(), end, piece, count);
                    remember(piece, count);
                }
            } catch (AudioCursor.Unreadable reportedByItsOwnBin) {
                end = stretch.from();
                held = 0;
                return new double[0];
            }
        }
        if (before.length > 0) {
            int first = (int) ((end - before.length) % ring.length);
            int unwrapped = Math.min(before.length, ring.length - first);
            System.arraycopy(ring, first, before, 0, unwrapped);
            System.arraycopy(ring, 0, before, unwrapped, before.length - unwrapped);
        }
        return Double.isFinite(Moments.sum(before, before.length)) ? before : new double[0];
    }

    private int frames(int rate) {
        return frequencies.bands().stream()
                .mapToInt(band -> settings.needsWaveform() ? frames(band, rate) : 0)
                .max()
                .orElse(0);
    }

    private static int frames(Passband band, int rate) {
        double corner = band.low() == 0 ? band.high() : band.low();
        if (band.low() > 0 && Double.isFinite(band.high())) {
            corner *= (band.high() - band.low()) / (band.high() + band.low()); // A narrow band rings for longer.
        }
        return (int) Math.min(MOST_FRAMES, Math.ceil(rate * Math.min(LONGEST_SECONDS, PERIODS / corner)));
    }
}
