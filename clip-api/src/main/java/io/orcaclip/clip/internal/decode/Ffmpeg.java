package io.orcaclip.clip.internal.decode;

/** One way to run ffmpeg. Both ways give the same timing and length. Thread-safe. */
public sealed interface Ffmpeg permits EmbeddedFfmpeg, ProcessFfmpeg {
    /** Returns the name in sidecars: {@code embedded} or {@code process}. */
    String kind();

    String version();

    /** Starts the decoding of one stream. */
    StreamDecoder decoder(ChannelChoice channels);

    Resampler resampler(int fromRate, int toRate, int channels);

    /** Frees what was kept for other streams, when none is open. */
    default void dropRecent() {}
}
