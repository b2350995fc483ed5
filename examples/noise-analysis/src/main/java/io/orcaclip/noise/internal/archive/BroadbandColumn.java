package io.orcaclip.noise.internal.archive;

import io.orcaclip.noise.query.NoiseBand;
import java.util.Arrays;
import java.util.Optional;

/** The columns of the {@code broadband} table, in order, with Orcasound's names and limits. */
public enum BroadbandColumn {
    /** Everything up to the Nyquist frequency. */
    ALL("bb", NoiseBand.BROADBAND),
    /** Where orcas' calls are strongest. */
    COMMUNICATION("comm_bb", new NoiseBand(1000, 6000)),
    /** Where ships are loudest. */
    SHIP("ship_bb", NoiseBand.SHIP);

    private final String stem;

    @SuppressWarnings("ImmutableEnumChecker") // A record of two numbers.
    private final NoiseBand band;

    BroadbandColumn(String stem, NoiseBand band) {
        this.stem = stem;
        this.band = band;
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

    /** Returns the frequencies that the level covers. */
    public NoiseBand band() {
        return band;
    }

    /** Returns the column that holds exactly this band, if there is one. */
    public static Optional<BroadbandColumn> holding(NoiseBand band) {
        return Arrays.stream(values())
                .filter(column -> column.band.equals(band))
                .findFirst();
    }
}
