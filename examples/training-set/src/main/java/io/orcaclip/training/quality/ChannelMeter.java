package io.orcaclip.training.quality;

/**
 * Measures one channel in blocks of 0.1 s, in constant memory. Levels are mean squares without the DC offset, and a
 * square wave at full scale is 0 dBFS.
 *
 * <p>A window is judged as a whole, but any sound that lasts three blocks saves it. So one short call counts in a
 * window of any length, and one click of the electronics does not.
 */
final class ChannelMeter {
    private static final int BLOCKS_PER_SECOND = 10;
    private static final int BLOCKS_OF_A_SOUND = 3;

    /** At 48 kHz, a failed input has its sound card's noise, near -70 dBFS. The quietest healthy audio is near -60. */
    private static final double SILENT_DBFS = -65;
    /** A lower rate holds less of both. This follows the spectrum of a failed input. */
    private static final double SILENT_DB_PER_TENFOLD_RATE = 2;
    /** Under the rounding noise of 16 bits: no working input is this quiet. */
    private static final double DIGITAL_SILENCE = Math.pow(10, -100 / 10.0);

    private static final int MAINS_HZ = 60;
    /** Besides its hum, a failed hydrophone has about 1% of its power, and a healthy one with much hum about 45%. */
    private static final double MOST_BESIDES_HUM = 0.1;
    /** A steady whistle at 3 kHz also repeats 60 times a second. Hum has this share in its first harmonics. */
    private static final double LEAST_IN_LOW_HARMONICS = 0.05;

    /** Enough for the mean square of a block, and a quarter of the work at 48 kHz. */
    private static final int COMPARISONS_PER_SECOND = 12_000;

    private static final int LOW_HARMONICS = 6;
    private static final float FULL_SCALE = 0.999f;
    private static final int SAMPLES_OF_CLIPPING = 3;

    private final int sampleRate;
    private final double silentPower;
    private final float[] block;
    private final Streak audible = new Streak();
    private final Streak notHum = new Streak();
    private int filled;
    private long frames;
    private long digitalSilenceFrames;
    private long fullScaleSamples;
    private double energy;
    private double energyBesidesHum;

    ChannelMeter(int sampleRate) {
        this.sampleRate = sampleRate;
        this.block = new float[Math.max(1, sampleRate / BLOCKS_PER_SECOND)];
        double lowerRateDb = SILENT_DB_PER_TENFOLD_RATE * Math.log10(Math.min(1, sampleRate / 48_000.0));
        this.silentPower = Math.pow(10, (SILENT_DBFS + lowerRateDb) / 10);
    }

    /** Adds the mean of two channels of interleaved samples. For one channel, name it twice. */
    void add(float[] samples, int channels, int first, int second) {
        for (int at = 0; at < samples.length; ) {
            int count = Math.min(block.length - filled, (samples.length - at) / channels);
            for (int i = 0; i < count; i++, at += channels) {
                block[filled + i] = (samples[at + first] + samples[at + second]) * 0.5f;
            }
            filled += count;
            if (filled == block.length) endBlock();
        }
    }

    /** Measures the samples that wait for their block to fill. Call it before a gap, and before asking for results. */
    void endBlock() {
        if (filled == 0) return;
        double sum = 0;
        double squares = 0;
        for (int i = 0; i < filled; i++) {
            float sample = block[i];
            sum += sample;
            squares += (double) sample * sample;
            if (Math.abs(sample) >= FULL_SCALE) fullScaleSamples++;
        }
        double mean = sum / filled;
        double power = Math.max(0, squares / filled - mean * mean);
        // A scrap at the end of a window is too short to show a period, and must not outvote the blocks before it.
        boolean scrap = frames > 0 && filled < block.length / 2;
        double besidesHum = scrap ? 0 : powerBesidesHum(power, mean);
        frames += filled;
        energy += power * filled;
        energyBesidesHum += besidesHum * filled;
        if (power < DIGITAL_SILENCE) digitalSilenceFrames += filled;
        audible.next(power >= silentPower);
        notHum.next(besidesHum > MOST_BESIDES_HUM * power);
        filled = 0;
    }

    double power() {
        return frames == 0 ? 0 : energy / frames;
    }

    boolean isSilent() {
        return isMostlyZeros() || (frames > 0 && power() < silentPower && audible.longest < BLOCKS_OF_A_SOUND);
    }

    boolean isMostlyZeros() {
        return 2 * digitalSilenceFrames > frames;
    }

    boolean isHum() {
        return !isSilent() && energyBesidesHum < MOST_BESIDES_HUM * energy && notHum.longest < BLOCKS_OF_A_SOUND;
    }

    boolean isClipped() {
        return fullScaleSamples >= SAMPLES_OF_CLIPPING;
    }

    /** Subtracting the audio of one mains period earlier removes every harmonic, and doubles the power of noise. */
    private double powerBesidesHum(double power, double mean) {
        double period = (double) sampleRate / MAINS_HZ;
        int lag = (int) period;
        float fraction = (float) (period - lag);
        if (filled < 2 * (lag + 1)) return power;
        double squares = 0;
        int count = 0;
        for (int i = lag + 1, step = Math.max(1, sampleRate / COMPARISONS_PER_SECOND); i < filled; i += step, count++) {
            float difference = block[i] - (1 - fraction) * block[i - lag] - fraction * block[i - lag - 1];
            squares += difference * difference;
        }
        double rest = squares / count / 2;
        boolean repeats = rest <= MOST_BESIDES_HUM * power;
        return repeats && lowHarmonicsPower(mean) < LEAST_IN_LOW_HARMONICS * power ? power : rest;
    }

    /** By Goertzel's algorithm, which gives single bins of a Fourier transform. */
    private double lowHarmonicsPower(double mean) {
        double total = 0;
        for (int harmonic = 1; harmonic <= LOW_HARMONICS; harmonic++) {
            double coefficient = 2 * Math.cos(2 * Math.PI * harmonic * MAINS_HZ / sampleRate);
            double last = 0;
            double beforeLast = 0;
            for (int i = 0; i < filled; i++) {
                double next = block[i] - mean + coefficient * last - beforeLast;
                beforeLast = last;
                last = next;
            }
            total += last * last + beforeLast * beforeLast - coefficient * last * beforeLast;
        }
        return 2 * total / filled / filled;
    }

    /** The most blocks in a row for which something held. */
    private static final class Streak {
        private long current;
        private long longest;

        void next(boolean holds) {
            current = holds ? current + 1 : 0;
            longest = Math.max(longest, current);
        }
    }
}
