package io.orcaclip.scan.internal.store;

import java.util.Locale;

/** Why the model did not hear a window. */
public enum Unheard {
    /** Some of its audio is not in the archive. A later scan looks again. */
    GAP,
    SILENT,
    HUM;

    /** Returns the spelling in the files. */
    public String code() {
        return name().toLowerCase(Locale.ROOT);
    }
}
