package io.orcaclip.noise.internal.dsp;

import java.util.Arrays;
import java.util.function.DoubleConsumer;
import org.jtransforms.fft.DoubleFFT_1D;

/**
 * The magnitude of the analytic signal, fed in pieces of any length. It is computed in blocks that overlap by half, and
 * only the middle half of each is used, so the ends of a block do not show. It belongs to one thread.
 */
public final class HilbertEnvelope {
    private static final int BLOCK = 1 << 15;
    private static final int MARGIN = BLOCK / 4;

    private final DoubleFFT_1D fft = AnySizeTransform.singleThreaded(BLOCK);
    private final double[] block = new double[BLOCK];
    private final double[] shifted = new double[BLOCK];
    private final DoubleConsumer envelope;
    private int filled = MARGIN;

    /** Hands one value for each sample to {@code envelope}, in order. */
    public HilbertEnvelope(DoubleConsumer envelope) {
        this.envelope = envelope;
    }

    public void add(double sample) {
        block[filled++] = sample;
        if (filled == BLOCK) {
            advance();
        }
    }

    /** Hands over the values that are left, as if silence followed, and starts anew. */
    public void finish() {
        while (filled > MARGIN) {
            Arrays.fill(block, filled, BLOCK, 0);
            advance();
        }
        Arrays.fill(block, 0);
        filled = MARGIN;
    }

    private void advance() {
        System.arraycopy(block, 0, shifted, 0, BLOCK);
        fft.realForward(shifted);
        shifted[0] = 0; // 0 Hz
        shifted[1] = 0; // the Nyquist frequency
        for (int i = 2; i < BLOCK; i += 2) { // Turn each frequency by a quarter of its period.
            double real = shifted[i];
            shifted[i] = shifted[i + 1];
            shifted[i + 1] = -real;
        }
        fft.realInverse(shifted, true);
        for (int i = MARGIN; i < Math.min(filled, BLOCK - MARGIN); i++) {
            envelope.accept(Math.sqrt(block[i] * block[i] + shifted[i] * shifted[i]));
        }
        System.arraycopy(block, 2 * MARGIN, block, 0, 2 * MARGIN);
        filled -= 2 * MARGIN;
    }
}
