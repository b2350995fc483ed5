import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.hypot;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sin;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Random;

/**
 * Synthesizes the sample archive's audio, and writes it to stdout as big-endian floats, mono at 48 kHz. Times are in
 * seconds after 10:00:00, and levels are linear with full scale at 1. manifest.csv describes the same score.
 */
public class Soundscape {
    static final int RATE = 48_000;
    static final double START = -30;
    static final double END = 319.9;

    /** Pitch contours: pairs of a fraction of the call's length and a pitch in Hz. */
    static final double[] FALLING = {0, 900, 0.08, 1150, 0.6, 1080, 0.72, 1250, 0.85, 700, 1, 480};

    static final double[] RISING = {0, 520, 0.35, 600, 0.5, 1300, 0.8, 1650, 1, 1900};
    static final double[] MEWING = {0, 1400, 0.25, 2100, 0.6, 1500, 1, 950};

    final Random random = new Random(2025);
    final float[] mix = new float[frame(END)];

    public static void main(String[] args) throws IOException {
        var scene = new Soundscape();
        scene.whales();
        scene.echoes();
        scene.ship(165);
        scene.sea();
        ByteBuffer bytes = ByteBuffer.allocate(4 * scene.mix.length);
        bytes.asFloatBuffer().put(scene.mix);
        System.out.write(bytes.array());
        System.out.flush();
    }

    void whales() {
        calls(FALLING, 0.02, 1.00, -21, -9);
        calls(FALLING, 0.22, 1.00, 2, 6.5, 10.5, 16);
        clicks(0.45, 27, 38);
        whistles(0.07, 46, 49.5, 53, 56.5);
        calls(RISING, 0.20, 1.00, 66, 72, 78.5);
        calls(MEWING, 0.07, 0.94, 68.4, 74.2, 80.6, 83);
        calls(FALLING, 0.05, 0.97, 97, 108);
        calls(FALLING, 0.28, 1.04, 197, 201.5, 206);
        calls(MEWING, 0.18, 1.00, 241, 243.2, 249, 255.5);
        calls(RISING, 0.10, 1.08, 245.5, 251, 257);
        clicks(0.30, 268, 277);
        whistles(0.03, 271, 279);
        calls(FALLING, 0.03, 0.98, 287, 293, 304, 312);
    }

    /** A pulsed call is a stack of harmonics on one contour, strongest near 2.5 kHz and again near 6 kHz. */
    void calls(double[] contour, double level, double transpose, double... starts) {
        for (double start : starts) {
            int frames = (int) (RATE * (1.1 + 0.5 * random.nextDouble()));
            double scale = transpose * (0.97 + 0.06 * random.nextDouble());
            double phase = 0;
            for (int i = 0; i < frames; i++) {
                double along = (double) i / frames;
                double pitch = scale * pitch(contour, along) * (1 + 0.006 * sin(2 * PI * 23 * i / RATE));
                phase += 2 * PI * pitch / RATE;
                double sample = 0;
                for (int k = 1; k * pitch < 14_000; k++) {
                    sample += (bell(k * pitch, 2500, 1700) + 0.35 * bell(k * pitch, 6000, 2600)) * sin(k * phase + k * k);
                }
                mix[frame(start) + i] += (float) (0.4 * level * fade(along) * sample);
            }
        }
    }

    void whistles(double level, double... starts) {
        for (double start : starts) {
            int frames = (int) (RATE * (1.4 + random.nextDouble()));
            double wiggles = 2 + 3 * random.nextDouble();
            double phase = 0;
            for (int i = 0; i < frames; i++) {
                double along = (double) i / frames;
                phase += 2 * PI * (4800 + 2200 * along + 800 * sin(2 * PI * wiggles * along)) / RATE;
                mix[frame(start) + i] += (float) (level * fade(along) * (sin(phase) + 0.1 * sin(2 * phase)));
            }
        }
    }

    /** Echolocation: three clicks a second while searching, closing to a buzz of 120. */
    void clicks(double level, double start, double end) {
        for (double time = start; time < end; ) {
            double along = (time - start) / (end - start);
            click(time, level * (1 - 0.6 * along * along) * (0.7 + 0.3 * random.nextDouble()), 8000);
            time += 0.33 * pow(1 / 40.0, along * along);
        }
    }

    void click(double time, double level, double hz) {
        for (int i = 0; i < 96; i++) {
            mix[frame(time) + i] += (float) (level * exp(-i / 7.0) * sin(2 * PI * hz * i / RATE));
        }
    }

    /** Dull reflections from the surface and the walls of a strait. */
    void echoes() {
        float[] direct = mix.clone();
        for (int path = 0; path < 24; path++) {
            double seconds = 0.03 + 1.3 * pow(random.nextDouble(), 1.5);
            double gain = (random.nextBoolean() ? 0.2 : -0.2) * exp(-2.2 * seconds);
            var dull = new LowPass(3000);
            for (int from = 0, to = (int) (seconds * RATE); to < mix.length; from++, to++) {
                mix[to] += (float) (gain * dull.next(direct[from]));
            }
        }
    }

    /**
     * Engine tones, and cavitation that throbs with the propeller's blades. The sound also comes by a reflected path,
     * whose lag peaks as the ship passes: the two interfere in the nested U shapes that mark a ship on a spectrogram.
     */
    void ship(double closest) {
        float[] source = new float[mix.length];
        var rumble = new LowPass(180);
        var hiss = new LowPass(1800);
        for (int i = 256; i < mix.length; i++) {
            double time = START + (double) i / RATE;
            double throb = 1 + 0.45 * sin(2 * PI * 6.2 * time) + 0.2 * sin(2 * PI * 1.55 * time);
            source[i] = (float) (4 * rumble.next(random.nextGaussian()) + throb * hiss.next(random.nextGaussian()));
            double nearness = 1 / hypot(1, (time - closest) / 22);
            double lag = 110 * nearness;
            int whole = (int) lag;
            double reflected = source[i - whole] + (lag - whole) * (source[i - whole - 1] - source[i - whole]);
            double engine = 0.35 * sin(2 * PI * 62 * time) + 0.25 * sin(2 * PI * 124 * time) + 0.1 * sin(2 * PI * 310 * time);
            double level = 0.11 * nearness * bell(time, closest, 62);
            mix[i] += (float) (level * (source[i] - 0.8 * reflected + engine));
        }
    }

    /** Surf that swells every few seconds, and the odd snapping shrimp. */
    void sea() {
        var deep = new LowPass(120);
        var surf = new LowPass(1100);
        for (int i = 0; i < mix.length; i++) {
            double time = (double) i / RATE;
            double swell = 1 + 0.25 * sin(2 * PI * time / 7.3) + 0.15 * sin(2 * PI * time / 11.9);
            mix[i] += (float) (0.04 * deep.next(random.nextGaussian()) + 0.009 * swell * surf.next(random.nextGaussian()));
        }
        for (double time = START; time < END - 1; time += 2 * random.nextDouble()) {
            click(time, 0.03 * random.nextDouble(), 3000 + 4000 * random.nextDouble());
        }
    }

    static double pitch(double[] contour, double along) {
        int at = 0;
        while (contour[at + 2] < along) {
            at += 2;
        }
        double x = (along - contour[at]) / (contour[at + 2] - contour[at]);
        return contour[at + 1] + (contour[at + 3] - contour[at + 1]) * x * x * (3 - 2 * x);
    }

    static double fade(double along) {
        return Math.min(1, Math.min(along / 0.06, (1 - along) / 0.15));
    }

    static double bell(double x, double centre, double width) {
        return exp(-(x - centre) * (x - centre) / (2 * width * width));
    }

    static int frame(double time) {
        return (int) Math.round((time - START) * RATE);
    }

    static final class LowPass {
        private final double step;
        private double value;

        LowPass(double hz) {
            step = 1 - exp(-2 * PI * hz / RATE);
        }

        double next(double input) {
            value += step * (input - value);
            return value;
        }
    }
}
