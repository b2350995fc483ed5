package io.orcaclip.clip.internal.decode;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.Decoder;
import io.orcaclip.clip.internal.fetch.SharedTasks;
import io.orcaclip.clip.internal.place.StreamPart;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import org.jspecify.annotations.Nullable;

/** ffmpeg's libraries, in this process. Every job has a decoder of its own, so jobs run side by side. */
final class EmbeddedFfmpeg implements Ffmpeg {
    private static final long HEAP_PER_DECODED_SEGMENT = 24 << 20;
    private static final int MOST_KEPT = 16;

    /** A list, since a record's equals is slow to start. */
    private final SharedTasks<List<?>, DecodedSamples> jobs;

    private final SampleArrays arrays = new SampleArrays();
    private final String version = NativeLibraries.version();

    /** How many decoded segments are kept ahead, by all streams together. */
    private final int depth;

    private final Set<ParallelDecoder> open = ConcurrentHashMap.newKeySet();

    /** Loads the native libraries, which takes a moment the first time. */
    EmbeddedFfmpeg(ExecutorService pool, int threads) {
        long fitting = Runtime.getRuntime().maxMemory() / HEAP_PER_DECODED_SEGMENT;
        this.depth = (int) Math.max(2, Math.min(2L * threads + 1, fitting));
        this.jobs = new SharedTasks<>(
                pool,
                (int) Math.min(MOST_KEPT, fitting),
                decoded -> true,
                decoded -> arrays.giveBack(decoded.samples()));
    }

    @Override
    public Decoder kind() {
        return Decoder.EMBEDDED;
    }

    @Override
    public String version() {
        return version;
    }

    @Override
    public StreamDecoder decoder(Channel channels) {
        var decoder = new ParallelDecoder(channels);
        open.add(decoder);
        return decoder;
    }

    @Override
    public Resampler resampler(int fromRate, int toRate, int channels) {
        return new NativeResampler(fromRate, toRate, channels);
    }

    @Override
    public void dropRecent() {
        jobs.trimTo(0);
        arrays.clear();
    }

    private record Started(SharedTasks<List<?>, DecodedSamples>.Task task, Channel decoded, boolean shared) {
        void release() {
            task.release(shared && task.result().isPresent());
        }
    }

    private final class ParallelDecoder implements StreamDecoder {
        private final Channel channels;
        private final Deque<Started> waiting = new ArrayDeque<>();
        private @Nullable Started taken;
        private List<String> options = List.of();
        private float[] mixed = new float[0];

        ParallelDecoder(Channel channels) {
            this.channels = channels;
        }

        @Override
        public int leastWaiting() {
            return 1;
        }

        @Override
        public int mostWaiting() {
            return Math.max(1, depth / Math.max(1, open.size()));
        }

        @Override
        public void submit(StreamPart.Coded job) {
            if (options.isEmpty()) {
                options = List.of("-c:a", job.frames().format().codec().decoder(), "-threads", "1");
            }
            // Beside a stereo stream, a mono one mixes its samples from that one's, and nothing is decoded twice.
            boolean fromStereo = job.frames().format().isSurelyMonoOrStereo()
                    && open.stream().anyMatch(other -> other.channels == Channel.BOTH);
            Channel decoded = fromStereo ? Channel.BOTH : channels;
            // Primers from two reads of one segment are the same frames, so only their bytes are compared.
            List<?> key = List.of(
                    job.frames(),
                    decoded,
                    job.primer() == null ? "" : job.primer().bytes());
            var task = jobs.start(key, () -> NativeDecoder.decode(job.primer(), job.frames(), decoded, arrays));
            waiting.add(new Started(task, decoded, job.shared()));
        }

        @Override
        public DecodedSamples take() {
            releaseTaken();
            taken = waiting.removeFirst();
            DecodedSamples samples = taken.task.await();
            if (taken.decoded == channels) {
                return samples;
            }
            mixed = arrays.take(samples.frames());
            return samples.mixedTo(channels, mixed);
        }

        @Override
        public List<String> arguments() {
            return options;
        }

        @Override
        public void close() {
            open.remove(this);
            releaseTaken();
            waiting.forEach(Started::release);
            waiting.clear();
        }

        private void releaseTaken() {
            arrays.giveBack(mixed);
            mixed = new float[0];
            if (taken != null) {
                taken.release();
                taken = null;
            }
        }
    }
}
