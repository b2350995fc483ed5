package io.orcaclip.noise.psd;

import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.Sensitivity;
import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.dsp.BinShares;
import io.orcaclip.noise.dsp.Decibels;
import io.orcaclip.noise.store.Broadband;
import java.util.ArrayList;
import java.util.List;

/** Welch's one-sided density, averaged over each band, and the mean square in each broadband range. */
final class TruePsd implements Recipe {
    private final List<Band> bands;
    private final BinShares shares;
    private final double fullScale;

    TruePsd(PsdSettings settings) {
        bands = settings.bands();
        var all = new ArrayList<>(bands);
        for (Broadband range : Broadband.values()) {
            all.add(Band.between(range.low(), Math.min(range.high(), settings.sampleRate() / 2.0)));
        }
        shares = new BinShares(all, settings.frameSize(), settings.sampleRate());
        fullScale = settings.sensitivity().map(Sensitivity::fullScale).orElse(0.0);
    }

    @Override
    public void prepare(float[] samples) {}

    @Override
    public boolean padsFrames() {
        return false;
    }

    @Override
    public double[] measure(double[] density) {
        double[] values = shares.powers(density);
        for (int b = 0; b < bands.size(); b++) {
            values[b] /= bands.get(b).width();
        }
        return values;
    }

    /** A frame centred on the line between two rows counts half in each: rows are centred, and lose no sound between them. */
    @Override
    public double weight(long position, long hops) {
        if (position < 0 || position > hops) {
            return 0;
        }
        return position == 0 || position == hops ? 0.5 : 1;
    }

    /** Only a frame that lies wholly inside the row, so that no row stands in a gap. */
    @Override
    public boolean makesRow(long position, long hops) {
        return position > 0 && position < hops;
    }

    @Override
    public double decibels(double mean) {
        return Decibels.fromPower(Math.max(SILENCE, mean)) + fullScale;
    }
}
