package io.orcaclip.noise.internal.archive;

import io.orcaclip.noise.query.NoiseBand;
import java.util.Arrays;
import java.util.Optional;

/** The columns of the {@code broadband} table, in order, with Orcasound's names and limits. */
public enum BroadbandColumn {
    /** Everything up to the Nyquist frequency. */
    ALL("bb", 0, Double.POSITIVE_INFINITY),
    /** Where orcas' calls are strongest. */
    COMMUNICATION("comm_bb", 1000, 6000),
    /** Where ships are loudest. */
    SHIP("ship_bb", 1, 500);

    private final String stem;
    private final double low;
    private final double high;

    BroadbandColumn(String stem, double low, double high) {
        this.stem = stem;
        this.low = low;
        this.high = high;
    }

    /** Returns the name of the level's column. */
    public String column() {
        return stem + "_o";
    }

    /** Returns the name of Orcasound's column for the level less the ambient reference. */
    public String relativeColumn() {
        return stem;
    }

    /** Returns the name of the column in Orcasound's table of ambient references. */
    public String referenceColumn() {
        return stem + "_ref";
    }

    /** Returns the lower limit in Hz. */
    public double low() {
        return low;
    }

    /** Returns the upper limit in Hz. */
    public double high() {
        return high;
    }

    /** Returns the column that holds exactly this band, if there is one. */
    public static Optional<BroadbandColumn> holding(NoiseBand band) {
        return Arrays.stream(values())
                .filter(column -> column.low == band.low() && column.high == band.high())
                .findFirst();
    }
}
