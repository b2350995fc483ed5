package io.orcaclip.clip.decode;

import io.orcaclip.clip.Channel;
import java.io.File;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Future;
import org.bytedeco.ffmpeg.global.avcodec;
import org.bytedeco.ffmpeg.global.avutil;

/** ffmpeg's libraries, in this process. Every job has a decoder of its own, so jobs run side by side. */
public final class EmbeddedFfmpeg implements Ffmpeg {
    private static final String CACHE = "org.bytedeco.javacpp.cachedir";

    private final Channel channel;
    private final String version;

    /** Loads the native libraries, which takes a moment the first time. */
    public EmbeddedFfmpeg(Channel channel) {
        this.channel = channel;
        chooseCacheWithoutAHome();
        try {
            avcodec.avcodec_version();
            this.version = avutil.av_version_info().getString();
        } catch (LinkageError | OutOfMemoryError e) {
            // JavaCPP throws the second if the process is over four times its heap.
            throw new FfmpegFailure(
                    "ffmpeg's native libraries did not load (" + e + "). Add org.bytedeco:ffmpeg and "
                            + "org.bytedeco:javacpp with this platform's classifier; on the module path, also pass "
                            + "--add-modules ALL-MODULE-PATH. Or install ffmpeg for the process decoder.",
                    e);
        }
    }

    /** A container's user may have no name. Java's home is then "?", and JavaCPP would unpack into the working folder. */
    private static void chooseCacheWithoutAHome() {
        if (System.getProperty(CACHE) == null && !new File(System.getProperty("user.home", "")).isAbsolute()) {
            var home = new File(Objects.requireNonNullElse(System.getenv("HOME"), ""));
            var parent = home.isAbsolute() && home.canWrite() ? home : new File(System.getProperty("java.io.tmpdir"));
            System.setProperty(CACHE, new File(parent, ".javacpp/cache").getPath());
        }
    }

    @Override
    public String kind() {
        return "embedded";
    }

    @Override
    public String version() {
        return version;
    }

    @Override
    public Decoding decoding(Workers workers, SampleArrays arrays) {
        return new Parallel(workers, arrays);
    }

    @Override
    public Resampler resampler(int fromRate, int toRate, int channels) {
        return new NativeResampler(fromRate, toRate, channels);
    }

    private final class Parallel implements Decoding {
        private final Workers workers;
        private final SampleArrays arrays;
        private final Deque<Future<Decoded>> waiting = new ArrayDeque<>();
        private List<String> options = List.of();

        Parallel(Workers workers, SampleArrays arrays) {
            this.workers = workers;
            this.arrays = arrays;
        }

        @Override
        public int leastWaiting() {
            return 1;
        }

        @Override
        public int mostWaiting() {
            return workers.depth();
        }

        @Override
        public void submit(Job job) {
            if (options.isEmpty()) {
                options = List.of("-c:a", job.frames().format().codec().decoder(), "-threads", "1");
            }
            waiting.add(workers.start(job, () -> NativeDecoder.decode(job, channel, arrays)));
        }

        @Override
        public Decoded take() {
            Decoded decoded = Futures.await(waiting.getFirst());
            var unused = waiting.removeFirst();
            return decoded;
        }

        @Override
        public List<String> arguments() {
            return options;
        }

        @Override
        public void close() {
            waiting.forEach(workers::abandon);
            waiting.clear();
        }
    }
}
