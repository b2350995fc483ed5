package io.orcaclip.noise.survey;

import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.wav.SampleFormat;
import io.orcaclip.wav.WavFormat;
import io.orcaclip.wav.WavWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Known signals in files, for the surveys' tests. */
public final class Sounds {
    /** Makes full scale 10^9 µPa, which is 180 dB. */
    public static final Calibration FULL_SCALE_180 = Calibration.of(-180, 0, 2);

    /** The level of a tone of amplitude 0.5 under {@link #FULL_SCALE_180}. */
    public static final double HALF_TONE = 180 + 10 * Math.log10(0.125);

    private Sounds() {}

    public static float[] tone(double hertz, double amplitude, int rate, double seconds) {
        float[] samples = new float[(int) Math.round(rate * seconds)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (amplitude * Math.sin(2 * Math.PI * hertz * i / rate));
        }
        return samples;
    }

    /** Noise that swells and fades, with clicks and a DC offset, on the 16-bit grid. */
    public static float[] sea(int rate, int seconds) {
        var random = new Random(7);
        float[] samples = new float[rate * seconds];
        for (int i = 0; i < samples.length; i++) {
            double swell = 0.03 * (1.2 + Math.sin(0.7 * i / rate));
            double x = 0.1
                    + swell * random.nextGaussian()
                    + (i % 9973 == 500 ? 0.4 : 0)
                    + 0.05 * Math.sin(2 * Math.PI * 50 * i / rate);
            samples[i] = (float) Math.round(x * 32768) / 32768;
        }
        return samples;
    }

    /** Returns the signals added to each other and to a DC offset. */
    public static float[] sum(double offset, float[]... signals) {
        float[] samples = new float[signals[0].length];
        for (int i = 0; i < samples.length; i++) {
            double x = offset;
            for (float[] signal : signals) {
                x += signal[i];
            }
            samples[i] = (float) x;
        }
        return samples;
    }

    public static Path wav(Path file, int rate, float[] samples) throws IOException {
        return wav(file, new WavFormat(rate, 1, SampleFormat.F32), samples);
    }

    public static Path wav(Path file, WavFormat format, float[] interleaved) throws IOException {
        Files.createDirectories(file.getParent());
        try (var writer = WavWriter.open(file, format)) {
            writer.write(interleaved);
        }
        return file;
    }

    /** Packs a folder without compression, so that a test can damage a sample in it. */
    public static Path zip(Path folder, Path zip) throws IOException {
        try (var out = new ZipOutputStream(Files.newOutputStream(zip));
                var files = Files.walk(folder)) {
            out.setLevel(Deflater.NO_COMPRESSION);
            for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
                out.putNextEntry(new ZipEntry(folder.relativize(file).toString()));
                Files.copy(file, out);
            }
        }
        return zip;
    }

    public static List<double[]> rows(SurveyReport report, Feature feature) throws IOException {
        try (var saved = SurveyFile.open(report.file())) {
            var rows = new ArrayList<double[]>();
            for (int bin = 0; bin < saved.bins(); bin++) {
                rows.add(saved.values(feature, bin));
            }
            return rows;
        }
    }

    /** Returns each bin as its UTC time of day and its seconds of audio, such as "12:00:10 7.5". */
    public static List<String> bins(SurveyReport report) throws IOException {
        try (var saved = SurveyFile.open(report.file())) {
            var bins = new ArrayList<String>();
            for (int i = 0; i < saved.bins(); i++) {
                String time = saved.bin(i).start().toString().replaceAll(".*T|Z", "");
                bins.add(time + " " + Numbers.plain(Math.round(saved.bin(i).seconds() * 1e3) / 1e3));
            }
            return bins;
        }
    }
}
