package io.orcaclip.clip.internal.decode;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.Decoder;

/** One way to run ffmpeg. Both ways give the same timing and length. Thread-safe. */
public sealed interface Ffmpeg permits EmbeddedFfmpeg, ProcessFfmpeg {
    Decoder kind();

    String version();

    /** Starts the decoding of one stream. */
    StreamDecoder decoder(Channel channels);

    Resampler resampler(int fromRate, int toRate, int channels);

    /** Frees what was kept for other streams, when none is open. */
    default void dropRecent() {}
}
