package io.orcaclip.noise.internal.measure;

import io.orcaclip.noise.internal.binning.AudioBin;
import io.orcaclip.noise.internal.binning.ContinuousAudio;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Finds long runs of digital zeros. Recorders' software fills dropouts with them, and no hydrophone is that quiet. */
final class ZeroRuns {
    private static final int GLANCE = 16;

    private ZeroRuns() {}

    /** A run is a gap if it lasts a tenth of a second, and 100 samples. */
    private static int shortestGap(int rate) {
        return Math.max(100, rate / 10);
    }

    /** Returns whether samples are worth a search. It is true of any that hold 32 zeros in a row, and costs almost nothing. */
    static boolean mayBeIn(double[] samples, int count) {
        for (int start = 0; start < count; start += GLANCE) {
            int end = Math.min(count, start + GLANCE);
            int at = start;
            while (at < end && samples[at] == 0) {
                at++;
            }
            if (at == end) {
                return true;
            }
        }
        return false;
    }

    /** Returns what is left of a stretch without its gaps. A run that goes on beyond the stretch counts with its whole length. */
    static List<AudioBin.Stretch> removeFrom(AudioBin.Stretch stretch, AudioCursor cursor)
            throws AudioCursor.Unreadable {
        ContinuousAudio run = stretch.run();
        int shortest = shortestGap(run.sampleRate);
        var sound = new ArrayList<AudioBin.Stretch>();
        long soundFrom = stretch.from();
        long zeros = zerosBeside(
                new AudioBin.Stretch(run, Math.max(0, stretch.from() - shortest), stretch.from()), true, cursor);
        double[] samples = new double[AudioCursor.PIECE];
        for (long at = stretch.from(); at < stretch.to(); ) {
            int count = (int) Math.min(samples.length, stretch.to() - at);
            cursor.read(run, at, samples, count);
            for (int i = 0; i < count; i++, at++) {
                if (samples[i] != 0 && zeros >= shortest) {
                    sound.add(new AudioBin.Stretch(run, soundFrom, at - zeros));
                    soundFrom = at;
                }
                zeros = samples[i] == 0 ? zeros + 1 : 0;
            }
        }
        long beyond = zeros == 0
                ? 0
                : zerosBeside(
                        new AudioBin.Stretch(run, stretch.to(), Math.min(run.frames(), stretch.to() + shortest)),
                        false,
                        cursor);
        sound.add(new AudioBin.Stretch(run, soundFrom, stretch.to() - (zeros + beyond >= shortest ? zeros : 0)));
        sound.removeIf(part -> part.frames() <= 0);
        return sound;
    }

    /** Counts the zeros at one end of the audio next to a stretch. Damage there is another bin's failure. */
    private static int zerosBeside(AudioBin.Stretch neighbour, boolean atItsEnd, AudioCursor cursor) {
        double[] samples = new double[(int) neighbour.frames()];
        try {
            cursor.read(neighbour.run(), neighbour.from(), samples, samples.length);
        } catch (AudioCursor.Unreadable damaged) {
            return 0;
        }
        int zeros = 0;
        while (zeros < samples.length && samples[atItsEnd ? samples.length - 1 - zeros : zeros] == 0) {
            zeros++;
        }
        return zeros;
    }

    /** Returns the samples after the last gap. Zeros at the very start count as one, since they may be its end. */
    static double[] afterLastGap(double[] samples, int rate) {
        int from = 0;
        for (int i = 0, zeros = 0; i < samples.length; i++) {
            zeros = samples[i] == 0 ? zeros + 1 : 0;
            if (zeros >= shortestGap(rate) || (zeros == i + 1 && zeros >= Math.min(2 * GLANCE, samples.length))) {
                from = i + 1;
            }
        }
        return from == 0 ? samples : Arrays.copyOfRange(samples, from, samples.length);
    }
}
