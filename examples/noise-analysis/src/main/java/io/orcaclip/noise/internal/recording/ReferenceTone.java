package io.orcaclip.noise.internal.recording;

import io.orcaclip.noise.internal.dsp.Periodogram;
import io.orcaclip.noise.internal.dsp.Welch;
import io.orcaclip.noise.survey.SurveyReport.SkippedFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * The calibration tone near a recording's start.
 *
 * @param endFrame the first frame that is clear of it; 0 if this file has none of its own
 * @param power its mean square, where full scale is 1
 */
public record ReferenceTone(long endFrame, double power) {
    /** For recordings that are calibrated otherwise: it changes no level. */
    public static final ReferenceTone NONE = new ReferenceTone(0, 1);

    private static final int FRAMES_PER_SECOND = 4;
    private static final int LATEST_START_SECONDS = 60;

    /** The share of a frame's power that must lie at the tone's frequency. */
    private static final double PURITY = 0.9;

    /** Gives each recording its tone. One without takes the tone before it, or else the first. */
    public static List<Recording> findIn(
            List<Recording> recordings, double hertz, int channel, Consumer<SkippedFile> skip, Consumer<String> warn) {
        var found = new LinkedHashMap<Recording, Optional<ReferenceTone>>();
        for (Recording recording : recordings) {
            try {
                found.put(recording, find(recording, hertz, channel));
            } catch (IOException e) {
                skip.accept(ReadFailure.of(recording.name(), e));
            }
        }
        ReferenceTone latest =
                found.values().stream().flatMap(Optional::stream).findFirst().orElse(null);
        if (latest == null) {
            return List.of();
        }
        var warnings = new FileWarnings();
        var calibrated = new ArrayList<Recording>();
        for (var file : found.entrySet()) {
            latest = file.getValue().orElse(new ReferenceTone(0, latest.power));
            calibrated.add(file.getKey().withTone(latest));
            if (file.getValue().isEmpty()) {
                String name = file.getKey().name();
                warnings.add(name, "it has no calibration tone", "the tone before it is used, or else the first");
            }
        }
        warnings.lines().forEach(warn);
        return calibrated;
    }

    /** Looks for a second or more of steady tone, and takes the median of its frames, which its onset and end do not move. */
    private static Optional<ReferenceTone> find(Recording recording, double hertz, int channel) throws IOException {
        int size = Math.max(2, recording.sampleRate() / FRAMES_PER_SECOND);
        var welch = new Welch(size, size, recording.sampleRate());
        double[] samples = new double[size];
        var powers = new ArrayList<Double>();
        long end = 0;
        long clipped = 0;
        try (SampleReader reader = recording.open(channel)) {
            while (end + size <= recording.frames()
                    && (!powers.isEmpty() || end < (long) LATEST_START_SECONDS * recording.sampleRate())) {
                int atFullScale = reader.read(samples, 0, size);
                end += size;
                double power = tonePower(welch, samples, hertz);
                if (power > 0) {
                    powers.add(power);
                    clipped += atFullScale;
                } else if (powers.size() >= FRAMES_PER_SECOND) {
                    break;
                } else {
                    powers.clear();
                    clipped = 0;
                }
            }
        }
        if (powers.size() < FRAMES_PER_SECOND) {
            return Optional.empty();
        }
        if (clipped > (long) powers.size() * size / 100) {
            throw new IOException(
                    "its calibration tone is clipped, so its level is unknown; give --sensitivity and --skip instead");
        }
        Collections.sort(powers);
        return Optional.of(new ReferenceTone(end, powers.get(powers.size() / 2)));
    }

    /** Returns the power within 2% of the frequency, or 0 if the frame holds much else. A DC offset does not count. */
    private static double tonePower(Welch welch, double[] samples, double hertz) {
        double binWidth = welch.periodogram().binWidth();
        welch.reset();
        welch.add(samples, 0, samples.length);
        double[] density = welch.density();
        double tone = 0;
        double all = 0;
        for (int k = Periodogram.DC_BINS; k < density.length; k++) {
            all += density[k];
            boolean near = Math.abs(k * binWidth - hertz) <= 0.02 * hertz + 3 * binWidth;
            tone += near ? density[k] : 0;
        }
        return tone > PURITY * all ? tone * binWidth : 0;
    }
}
