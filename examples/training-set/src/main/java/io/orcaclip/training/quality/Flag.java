package io.orcaclip.training.quality;

import java.util.Collection;
import java.util.Locale;
import java.util.stream.Collectors;

/** Something that is wrong with a window of audio. {@link #toString()} is its name in files, such as {@code dead_channel}. */
public enum Flag {
    GAP(true, "part of the audio is missing from the archive"),
    SILENT(true, "the audio is silent"),
    HUM(true, "the audio holds little but mains hum"),
    CLIPPED(false, "the audio reaches full scale"),
    DEAD_CHANNEL(false, "one of the two channels has failed"),
    DOUBTFUL_TIME(true, "the source of the label is not sure of its time");

    private final boolean leftOutByDefault;
    private final String description;

    Flag(boolean leftOutByDefault, String description) {
        this.leftOutByDefault = leftOutByDefault;
        this.description = description;
    }

    /** Returns flags as the files of a set list them, such as {@code gap;clipped}. */
    public static String join(Collection<Flag> flags) {
        return flags.stream().map(Flag::toString).collect(Collectors.joining(";"));
    }

    /** Returns whether an export leaves such a sample out, unless it is told to keep it. */
    public boolean isLeftOutByDefault() {
        return leftOutByDefault;
    }

    /** Returns what the flag means, as a clause in lower case. */
    public String description() {
        return description;
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
