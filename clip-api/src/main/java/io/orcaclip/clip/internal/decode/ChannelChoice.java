package io.orcaclip.clip.internal.decode;

/** Which of a source's channels to keep. The API's {@code Channel} has the same names, and explains them. */
public enum ChannelChoice {
    MIX,
    LEFT,
    RIGHT,
    BOTH;

    public int count() {
        return this == BOTH ? 2 : 1;
    }
}
