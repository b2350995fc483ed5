package io.orcaclip.testarchive;

/** The built-in signals. They are records so that equal ones share an encoding. */
final class Signals {
    private Signals() {}

    record Tone(double hz, double amplitude) implements Signal {
        @Override
        public float at(int channel, long frame, int rate) {
            return (float) (amplitude * Math.sin(2 * Math.PI * (hz * frame / rate % 1)));
        }
    }

    record NoiseAndSweep(long seed) implements Signal {
        private static final double SWING_SECONDS = 41;

        @Override
        public float at(int channel, long frame, int rate) {
            // Random values held for 1, 4, 16 and 64 frames add up to a spectrum that falls as the sea's does.
            double sample = 0;
            for (int shift = 0; shift <= 6; shift += 2) {
                sample += 0.02 * uniform(seed * 1024 + channel * 8L + shift, frame >> shift);
            }
            if (channel == 1) {
                double seconds = (double) frame / rate;
                double swing = SWING_SECONDS / (2 * Math.PI);
                double cycles = 3000 * seconds + 2000 * swing * Math.sin(seconds / swing);
                sample += 0.05 * Math.sin(2 * Math.PI * (cycles - Math.floor(cycles)));
            }
            return (float) sample;
        }

        /** From -1 to 1, by the SplitMix64 finalizer. */
        static double uniform(long stream, long index) {
            long z = (index + (stream << 36) + stream) * 0x9E3779B97F4A7C15L;
            z = (z ^ (z >>> 30)) * 0xBF58476D1CE4E5B9L;
            z = (z ^ (z >>> 27)) * 0x94D049BB133111EBL;
            return (int) (z >>> 32) * 0x1p-31;
        }
    }
}
