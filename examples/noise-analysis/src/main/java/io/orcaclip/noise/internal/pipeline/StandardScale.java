package io.orcaclip.noise.internal.pipeline;

import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.Sensitivity;
import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.internal.archive.BroadbandColumn;
import io.orcaclip.noise.internal.dsp.BinShares;
import io.orcaclip.noise.internal.units.Decibels;
import java.util.ArrayList;
import java.util.List;

/** Welch's one-sided density, averaged over each band, and the mean square in each broadband range. */
final class StandardScale implements RowScale {
    private final List<Band> bands;
    private final BinShares shares;
    private final double fullScale;

    StandardScale(PsdSettings settings) {
        bands = settings.bands();
        var all = new ArrayList<>(bands);
        for (BroadbandColumn range : BroadbandColumn.values()) {
            all.add(Band.between(range.band().low(), Math.min(range.band().high(), settings.sampleRate() / 2.0)));
        }
        shares = new BinShares(all, settings.frameSize(), settings.sampleRate());
        fullScale = settings.sensitivity().map(Sensitivity::fullScale).orElse(0.0);
    }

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

    /** A row needs a frame that lies wholly inside it. Otherwise a row in a gap could be made from the audio beside it. */
    @Override
    public boolean makesRow(long position, long hops) {
        return position > 0 && position < hops;
    }

    @Override
    public double decibels(double mean) {
        return Decibels.fromPower(Math.max(SILENCE, mean)) + fullScale;
    }
}
