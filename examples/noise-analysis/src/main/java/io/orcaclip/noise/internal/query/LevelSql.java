package io.orcaclip.noise.internal.query;

import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.internal.archive.BroadbandColumn;
import io.orcaclip.noise.internal.archive.DuckDb;
import io.orcaclip.noise.internal.archive.TableFormat;
import io.orcaclip.noise.internal.dsp.BandScheme;
import io.orcaclip.noise.internal.units.Decibels;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.query.NoiseBand;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** The SQL that turns stored columns into true levels and densities in dB, from either convention. */
record LevelSql(TableFormat format) {
    /** Orcasound's spectrum leaves out the negative frequencies' half of the power. */
    static final double ONE_SIDED = Decibels.fromPower(2);

    /** Returns the density in each band. */
    List<String> densities() {
        List<Band> bands = format.bands();
        return IntStream.range(0, bands.size())
                .mapToObj(i -> density(i, bands.get(i)))
                .toList();
    }

    /** Returns the level in a band, and tells {@code notices} if the archive covers only a part of it. */
    String level(NoiseBand band, Consumer<String> notices) {
        Optional<BroadbandColumn> column = BroadbandColumn.holding(band);
        if (column.isPresent()) {
            return column.get().column() + (format.isOrcasound() ? " + " + number(ONE_SIDED) : "");
        }
        List<Band> bands = format.bands();
        checkReach(band, bands, notices);
        var powers = new ArrayList<String>();
        for (int i = 0; i < bands.size(); i++) {
            double hertz = bands.get(i).overlap(band.low(), band.high());
            if (hertz > 0) {
                powers.add(
                        "exp(" + density(i, bands.get(i)) + " * " + number(Math.log(10) / 10) + ") * " + number(hertz));
            }
        }
        return "10 * log10(" + sum(powers) + " + 1e-300)";
    }

    private void checkReach(NoiseBand band, List<Band> bands, Consumer<String> notices) {
        if (band.low() >= format.nyquist() || (band.high() > format.nyquist() && Double.isFinite(band.high()))) {
            throw new IllegalArgumentException("the band " + band + " reaches above the Nyquist frequency of this"
                    + " archive, " + Numbers.plain(format.nyquist()) + " Hz; choose a --band below that");
        }
        if (bands.isEmpty()) {
            throw new IllegalArgumentException("the archive's psd files have no columns of bands");
        }
        double bottom = bands.get(0).low();
        double top = bands.get(bands.size() - 1).high();
        String reach = "the archive's bands cover " + Math.round(bottom) + " to " + Math.round(top) + " Hz";
        if (band.high() <= bottom || band.low() >= top) {
            throw new IllegalArgumentException(reach + ", and so nothing of the band " + band
                    + ". --band ship covers 1 to 500 Hz, and an archive made with --bands 10hz covers everything");
        }
        if (band.low() < bottom || (band.high() > top && Double.isFinite(band.high()))) {
            notices.accept(reach + "; the levels leave out the rest of the band " + band);
        }
    }

    /** Orcasound stores half the level of a filter's power; the filter is as wide as a band about its nominal centre. */
    private String density(int index, Band band) {
        String column = DuckDb.name(format.bandColumns().get(index));
        if (!format.isOrcasound()) {
            return column;
        }
        double half = 0.5 / ((BandScheme.Octaves) format.bandScheme().orElseThrow()).perOctave();
        double width = band.centre() * (Math.pow(2, half) - Math.pow(2, -half));
        return "(2 * " + column + " + " + number(ONE_SIDED - Decibels.fromPower(width)) + ")";
    }

    /** Adds in a balanced tree, because DuckDB limits the depth of an expression. */
    private static String sum(List<String> terms) {
        int half = terms.size() / 2;
        return half == 0
                ? terms.get(0)
                : "(" + sum(terms.subList(0, half)) + " + " + sum(terms.subList(half, terms.size())) + ")";
    }

    private static String number(double value) {
        return "'" + value + "'::DOUBLE";
    }
}
