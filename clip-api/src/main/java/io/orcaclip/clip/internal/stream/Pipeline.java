package io.orcaclip.clip.internal.stream;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.PlayerTime;
import io.orcaclip.clip.PlaylistEntry;
import io.orcaclip.clip.internal.FrameMath;
import io.orcaclip.clip.internal.decode.Ffmpeg;
import io.orcaclip.clip.internal.decode.FfmpegChoice;
import io.orcaclip.clip.internal.fetch.ReadAhead;
import io.orcaclip.clip.internal.fetch.SegmentFetcher;
import io.orcaclip.clip.internal.place.RecordingReader;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Timing;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.Tasks;
import io.orcaclip.hls.internal.timeline.ArchiveReader;
import io.orcaclip.hls.internal.timeline.PlannedWindows;
import io.orcaclip.hls.internal.timeline.Recordings;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Opens a clipper's streams, and owns what they share: the archive's timeline, the threads and ffmpeg. Thread-safe. */
public final class Pipeline implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);

    /** Enough for five minutes of segments to be requested at once. */
    private static final int CONNECTIONS = 40;

    private static final int CONNECTIONS_AHEAD = 8;

    final Archive archive;
    final ArchiveReader reader;
    final SegmentFetcher fetcher;
    private final ExecutorService fetching;
    private final ExecutorService decoding;
    private final FutureTask<Ffmpeg> ffmpeg;
    private final Set<ChunkStream> open = ConcurrentHashMap.newKeySet();
    private final AtomicInteger batches = new AtomicInteger();
    private volatile @Nullable Ffmpeg loaded;
    private boolean loading;
    private boolean closed;

    public Pipeline(Archive archive, ArchiveReader reader, int threads, FfmpegChoice choice) {
        this.archive = archive;
        this.reader = reader;
        this.fetching = pool("fetch", "file".equals(archive.uri().getScheme()) ? Math.max(4, threads) : CONNECTIONS);
        this.decoding = pool("decode", threads);
        this.fetcher = new SegmentFetcher(reader, fetching, () -> batches.get() > 0 || open.size() > 1);
        this.ffmpeg = new FutureTask<>(() -> loaded = choice.load(decoding, threads));
    }

    public ChunkStream open(StreamRequest request) {
        if (FrameMath.frameAt(request.window().duration(), request.sampleRate()) == 0) {
            throw new IllegalArgumentException(
                    request.feed() + ", " + request.window() + " is shorter than one sample. Give a longer window.");
        }
        prepareForFirstStream(request.window());
        LOG.debug("{}, {}: reading from {}", request.feed(), request.window(), archive);
        var stream = new ChunkStream(this, request);
        synchronized (this) {
            requireOpen();
            open.add(stream);
        }
        return stream;
    }

    /** Runs a batch: reads no more than its rows need, and keeps the latest segments for those that come next. */
    public <T> T duringBatch(Stream<ClipRequest> rows, Supplier<T> batch) {
        requireOpen();
        reader.expect(rows.distinct()
                .collect(Collectors.groupingBy(
                        ClipRequest::feed,
                        Collectors.mapping(
                                ClipRequest::window,
                                Collectors.collectingAndThen(Collectors.toList(), PlannedWindows::new)))));
        batches.incrementAndGet();
        try {
            return batch.get();
        } finally {
            reader.expect(Map.of());
            batches.decrementAndGet();
            dropRecentIfIdle();
        }
    }

    /** Returns the true time of a position of the web player. */
    public Optional<PlayerTime> playerTime(Feed feed, long folderEpoch, Duration position) {
        long nanos = Instants.nanosBetween(Instant.EPOCH, Instant.EPOCH.plus(position));
        List<Recordings.PlayerPosition> entries = timeline().recordings(feed).playerPositions(folderEpoch, nanos);
        if (!Recordings.PlayerPosition.reach(entries, nanos)) {
            return Optional.empty();
        }
        var found = entries.stream()
                .filter(entry -> nanos < entry.end())
                .findFirst()
                .orElse(entries.get(entries.size() - 1));
        try (var segments = new ReadAhead(fetcher, "time", segment -> OptionalLong.empty())) {
            Instant start = new RecordingReader(segments).startOf(found.segment());
            return Optional.of(new PlayerTime(start.plusNanos(nanos - found.nanos()), found.rolling()));
        }
    }

    public List<PlaylistEntry> playlist(Feed feed, long folderEpoch, Duration upTo) {
        return timeline().recordings(feed).playerPositions(folderEpoch, upTo.toNanos()).stream()
                .map(entry -> new PlaylistEntry(
                        entry.segment().number(),
                        Duration.ofNanos(entry.nanos()),
                        Duration.ofNanos(entry.segment().nanos()),
                        Optional.of(entry.segment())
                                .filter(segment -> segment.timing() == Timing.DATED)
                                .map(TimedSegment::listedStart),
                        entry.segment().isInvented() || !entry.segment().isListed()))
                .toList();
    }

    public synchronized void requireOpen() {
        if (closed) {
            throw new IllegalStateException("This clipper is closed. Build another.");
        }
    }

    /** Returns the timeline, for a question that needs no stream. */
    public ArchiveReader timeline() {
        requireOpen();
        return reader;
    }

    /** Waits until ffmpeg is ready. */
    Ffmpeg ffmpeg() {
        return Tasks.await(ffmpeg);
    }

    void forget(ChunkStream stream) {
        open.remove(stream);
        dropRecentIfIdle();
    }

    /** ffmpeg loads, and connections open, while the first stream waits for its listing and its playlist. */
    private synchronized void prepareForFirstStream(Window window) {
        requireOpen();
        if (!loading) {
            loading = true;
            decoding.execute(ffmpeg);
            reader.expectConnections(
                    (int) Math.min(CONNECTIONS_AHEAD, 1 + window.duration().toSeconds() / 10));
        }
    }

    private void dropRecentIfIdle() {
        if (open.isEmpty() && batches.get() == 0) {
            fetcher.dropRecent();
            Optional.ofNullable(loaded).ifPresent(Ffmpeg::dropRecent);
        }
    }

    /** Threads start when there is work, and end when there has been none for a while. */
    private static ExecutorService pool(String name, int threads) {
        var pool = new ThreadPoolExecutor(
                threads, threads, 20, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), Tasks.daemons(name));
        pool.allowCoreThreadTimeOut(true);
        return pool;
    }

    @Override
    public void close() {
        synchronized (this) {
            closed = true;
        }
        List.copyOf(open).forEach(ChunkStream::close);
        List<ExecutorService> pools = List.of(fetching, decoding);
        pools.forEach(pool -> pool.shutdownNow().forEach(task -> ((Future<?>) task).cancel(false)));
        try {
            for (ExecutorService pool : pools) {
                pool.awaitTermination(5, TimeUnit.SECONDS);
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
