package io.orcaclip.cli;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Decoder;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say where the audio is and how to decode it. What the user leaves out keeps its default. */
public final class SourceOptions extends ArchiveOptions {
    @Option(
            names = "--channel",
            paramLabel = "WHICH",
            description = "mix (the mean of the channels; default), left, right or both.")
    private @Nullable Channel channel;

    @Option(names = "--sample-rate", paramLabel = "HZ", description = "Resample to this rate. Default: 48000.")
    private @Nullable Integer sampleRate;

    @Option(
            names = "--decoder",
            paramLabel = "KIND",
            description = "embedded (ffmpeg's libraries; default) or process (the ffmpeg program).")
    private @Nullable Decoder decoder;

    @Option(names = "--ffmpeg", paramLabel = "FILE", description = "The process decoder's program. Default: on PATH.")
    private @Nullable Path ffmpeg;

    @Option(names = "--threads", paramLabel = "N", description = "Segments to decode at once. Default: one a core.")
    private @Nullable Integer threads;

    @Override
    public Clipper.Builder builder() {
        Clipper.Builder builder = super.builder();
        if (channel != null) {
            builder.channel(channel);
        }
        if (sampleRate != null) {
            builder.sampleRate(sampleRate);
        }
        if (decoder != null) {
            builder.decoder(decoder);
        }
        if (ffmpeg != null) {
            builder.ffmpeg(ffmpeg);
        }
        if (threads != null) {
            builder.threads(threads);
        }
        return builder;
    }
}
