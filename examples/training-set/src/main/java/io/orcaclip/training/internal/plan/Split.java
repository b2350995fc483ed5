package io.orcaclip.training.internal.plan;

import java.util.Locale;
import java.util.Optional;

/** A part of a set. {@link #toString()} is its folder, as LAION-CLAP names it. */
public enum Split {
    TRAIN,
    VALID,
    TEST;

    /** Reads a cell of the split column. */
    public static Optional<Split> named(String name) {
        return switch (name.toLowerCase(Locale.ROOT)) {
            case "train", "training" -> Optional.of(TRAIN);
            case "valid", "validation", "validate", "val", "dev" -> Optional.of(VALID);
            case "test", "testing", "eval", "evaluation" -> Optional.of(TEST);
            default -> Optional.empty();
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
