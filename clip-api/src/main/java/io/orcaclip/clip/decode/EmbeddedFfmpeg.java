package io.orcaclip.clip.decode;

import io.orcaclip.clip.Channel;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.Future;

/** ffmpeg's libraries, in this process. Every job has a decoder of its own, so jobs run side by side. */
public final class EmbeddedFfmpeg implements Ffmpeg {
    private final Channel channel;
    private final String version;

    /** Loads the native libraries, which takes a moment the first time. */
    public EmbeddedFfmpeg(Channel channel) {
        this.channel = channel;
        this.version = Natives.version();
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
