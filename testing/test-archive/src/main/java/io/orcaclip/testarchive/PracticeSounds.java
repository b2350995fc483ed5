package io.orcaclip.testarchive;

import java.util.List;

/** Noise with one made-up sound in every ten seconds: a call, or a decoy of about the same level. No two are alike. */
public record PracticeSounds(long seed) implements Signal {
    public static final int SLOT_SECONDS = 10;
    private static final List<String> LABELS = List.of("orca", "hiss", "orca", "knocks", "hum");

    /** A sound, in seconds from the start of the recording. */
    public record Sound(String label, double start, double length) {}

    /** Returns the sound of the nth ten seconds. */
    public Sound sound(int slot) {
        String label = LABELS.get((int) between(slot, 0, 0, LABELS.size()));
        return new Sound(label, slot * SLOT_SECONDS + between(slot, 1, 3, 5), between(slot, 2, 0.7, 1.8));
    }

    @Override
    public float at(int channel, long frame, int rate) {
        double seconds = (double) frame / rate;
        int slot = (int) (seconds / SLOT_SECONDS);
        Sound sound = sound(slot);
        double time = seconds - sound.start;
        double fade = Math.min(1, 20 * Math.min(time, sound.length - time));
        double value = fade <= 0 ? 0 : fade * between(slot, 3, 0.008, 0.025) * wave(sound, slot, time, frame);
        return (float) value + Signal.noiseAndSweep(seed).at(0, frame, rate);
    }

    private double wave(Sound sound, int slot, double time, long frame) {
        double white = Signals.NoiseAndSweep.uniform(-seed - 1, frame);
        double pitch = between(slot, 4, 500, 1300);
        double swing = between(slot, 5, 3, 9);
        double bend = between(slot, 6, 0.05, 0.25) * Math.sin(swing * time + between(slot, 7, 0, 6)) / swing;
        return switch (sound.label) {
            case "orca" -> harmonics(pitch * (time + bend));
            case "hum" -> harmonics(pitch * time);
            case "hiss" -> 2 * white;
            default -> 12 * white * Math.exp(-50 * (time * swing / 2 % 1) / swing * 2);
        };
    }

    private static double harmonics(double cycles) {
        double sum = 0;
        for (int harmonic = 1; harmonic <= 5; harmonic++) {
            sum += Math.sin(2 * Math.PI * harmonic * cycles) / Math.sqrt(harmonic);
        }
        return sum;
    }

    /** The same slot and draw always give the same number. */
    private double between(int slot, int draw, double least, double most) {
        return least + (most - least) * (Signals.NoiseAndSweep.uniform(seed * 8 + draw + (1L << 20), slot) + 1) / 2;
    }
}
