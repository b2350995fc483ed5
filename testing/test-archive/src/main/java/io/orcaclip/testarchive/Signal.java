package io.orcaclip.testarchive;

/** A sound as a function of time, with full scale at -1 and +1. */
@FunctionalInterface
public interface Signal {
    /** One sample. It must depend on the arguments alone. */
    float at(int channel, long frame, int rate);

    /**
     * Reddish noise that differs between channels and never repeats, so audio that is one frame off does not match.
     * The second channel also has a tone that swings between 1 and 5 kHz.
     */
    static Signal noiseAndSweep(long seed) {
        return new Signals.NoiseAndSweep(seed);
    }

    /**
     * The same sine in every channel, rising through zero at frame 0. AAC can change a pure tone's level by 0.3 dB, so
     * take exact levels from {@link Recording#truth()}.
     */
    static Signal tone(double hz, double amplitude) {
        return new Signals.Tone(hz, amplitude);
    }
}
