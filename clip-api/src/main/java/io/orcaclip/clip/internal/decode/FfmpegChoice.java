package io.orcaclip.clip.internal.decode;

import io.orcaclip.clip.DecodeException;
import io.orcaclip.clip.Decoder;
import io.orcaclip.clip.Setting;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How a clipper runs ffmpeg.
 *
 * @param decoder null for the libraries, with the program as the fallback
 * @param program null to look for it on PATH
 */
public record FfmpegChoice(
        @Nullable Decoder decoder, @Nullable Path program) {
    private static final Logger LOG = LoggerFactory.getLogger(FfmpegChoice.class);

    /** Loads the libraries or finds the program. The libraries will decode on the pool's threads. */
    public Ffmpeg load(ExecutorService pool, int threads) {
        if (decoder == Decoder.PROCESS) {
            return new ProcessFfmpeg(program);
        }
        try {
            var embedded = new EmbeddedFfmpeg(pool, threads);
            if (program != null) {
                LOG.warn(
                        "{} is not used, since ffmpeg's libraries decode. To use it, add "
                                + Setting.DECODER.javaCall(Decoder.PROCESS) + ".",
                        program);
            }
            return embedded;
        } catch (DecodeException noLibraries) {
            if (decoder == Decoder.EMBEDDED) {
                throw noLibraries;
            }
            return programInsteadOf(noLibraries);
        }
    }

    private Ffmpeg programInsteadOf(DecodeException noLibraries) {
        try {
            var process = new ProcessFfmpeg(program);
            LOG.warn("Using the ffmpeg program, which is slower. {}", noLibraries.getMessage());
            return process;
        } catch (DecodeException noProgram) {
            noLibraries.addSuppressed(noProgram);
            throw noLibraries;
        }
    }
}
