package io.orcaclip.clip.internal.fetch;

import io.orcaclip.clip.internal.demux.Demuxer;
import io.orcaclip.clip.internal.demux.SegmentAudio;
import io.orcaclip.hls.ByteRange;
import io.orcaclip.hls.Gap;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.Secrets;
import io.orcaclip.hls.internal.playlist.ListedSegment;
import io.orcaclip.hls.internal.timeline.ArchiveReader;
import io.orcaclip.hls.internal.timeline.TimedSegment;
import io.orcaclip.hls.internal.timeline.Tolerance;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.function.BooleanSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Downloads and demuxes the segments of one clipper. Thread-safe. */
public final class SegmentFetcher {
    private static final Logger LOG = LoggerFactory.getLogger(SegmentFetcher.class);
    private static final long HEAP_PER_KEPT_SEGMENT = 4 << 20;
    private static final int MOST_KEPT = 64;
    private static final int PACKET_BYTES = 188;

    /** A head is asked for this much longer than it must be, since the bit rate varies. */
    private static final long HEAD_MARGIN = 300 * Instants.MILLISECOND;

    /** What is fetched. A string, because that is quick to compare. */
    static String key(ListedSegment line) {
        ByteRange range = line.range();
        return line.playlist() + " " + line.reference()
                + (range == null ? "" : " " + range.offset() + " " + range.length());
    }

    private final ArchiveReader archive;
    private final SharedTasks<String, FetchedSegment> downloads;
    private final BooleanSupplier keepsRecent;

    /** Of the last whole segment of each feed. */
    private final Map<String, Double> bytesPerNano = new ConcurrentHashMap<>();

    /** Segments that a stream has passed are kept for others only while {@code keepsRecent} says so. */
    public SegmentFetcher(ArchiveReader archive, ExecutorService pool, BooleanSupplier keepsRecent) {
        int kept = (int) Math.min(MOST_KEPT, Runtime.getRuntime().maxMemory() / HEAP_PER_KEPT_SEGMENT);
        this.archive = archive;
        this.downloads = new SharedTasks<>(pool, kept, SegmentFetcher::isFinal, segment -> {});
        this.keepsRecent = keepsRecent;
    }

    public void dropRecent() {
        downloads.trimTo(0);
    }

    SharedTasks<String, FetchedSegment>.Task start(ListedSegment line) {
        return downloads.start(key(line), () -> download(line));
    }

    /** Starts fetching the end of a segment, or all of it where that is needed or costs nothing. */
    SharedTasks<String, FetchedSegment>.Task startTail(ListedSegment line) {
        if (!isTransportStream(line) || downloads.has(key(line))) {
            return start(line);
        }
        return downloads.start(key(line) + " tail", () -> {
            Optional<byte[]> kept = archive.readKeptTail(line).filter(SegmentFetcher::isTail);
            Optional<byte[]> bytes = kept.or(() -> archive.readTail(line));
            return bytes.filter(SegmentFetcher::isTail).isPresent()
                    ? new FetchedSegment.Tail(bytes.get(), kept.isPresent())
                    : demuxAndKeep(line, bytes);
        });
    }

    /** Starts fetching the first so many nanoseconds of a segment, unless that would save little. */
    Optional<SharedTasks<String, FetchedSegment>.Task> startHead(ListedSegment line, long nanos) {
        double perNano = bytesPerNano.getOrDefault(feedOf(line), 0.0);
        long asked = nanos + HEAD_MARGIN;
        if (perNano == 0 || asked >= line.nanos() * 0.9 || !isTransportStream(line) || downloads.has(key(line))) {
            return Optional.empty();
        }
        int bytes = (int) Math.ceil(perNano * asked / PACKET_BYTES) * PACKET_BYTES;
        return Optional.of(downloads.start(
                key(line) + " head " + nanos,
                () -> archive.readHead(line, bytes)
                        .flatMap(head -> Demuxer.read(new byte[0], head))
                        .filter(audio -> !audio.damaged() && audio.runs().size() == 1 && audio.untilNanos() >= nanos)
                        .<FetchedSegment>map(FetchedSegment.Head::new)
                        .orElseGet(() -> download(line))));
    }

    private static boolean isTransportStream(ListedSegment line) {
        return line.range() == null && line.init() == null && line.fileName().endsWith(".ts");
    }

    private static String feedOf(ListedSegment line) {
        String playlist = line.playlist().toString();
        return playlist.substring(0, Math.max(0, playlist.lastIndexOf("/hls/")));
    }

    private static boolean isTail(byte[] bytes) {
        return bytes.length == ArchiveReader.TAIL_BYTES;
    }

    void release(SharedTasks<String, FetchedSegment>.Task task) {
        task.release(keepsRecent.getAsBoolean());
    }

    boolean hasCache() {
        return archive.hasCache();
    }

    void forget(ListedSegment line) {
        downloads.forget(key(line));
        downloads.forget(key(line) + " tail");
    }

    void discard(ListedSegment line) {
        archive.discard(line);
        forget(line);
    }

    /** A segment that is absent or damaged may be uploaded later. */
    private static boolean isFinal(FetchedSegment segment) {
        return segment instanceof FetchedSegment.Tail
                || segment.asAudio().filter(audio -> !audio.damaged()).isPresent();
    }

    private FetchedSegment download(ListedSegment line) {
        LOG.debug("Reading {} of {}", line.fileName(), Secrets.hidden(line.playlist()));
        return archive.readKept(line)
                .map(kept -> demux(line, Optional.of(kept), archive.readInit(line), true))
                .filter(segment -> isWhole(line, segment))
                .orElseGet(() -> demuxAndKeep(line, archive.read(line)));
    }

    private FetchedSegment demuxAndKeep(ListedSegment line, Optional<byte[]> media) {
        Optional<byte[]> init = archive.readInit(line);
        FetchedSegment segment = demux(line, media, init, false);
        if (isWhole(line, segment)) {
            archive.keep(line, media.orElseThrow(), init);
            bytesPerNano.put(
                    feedOf(line),
                    media.orElseThrow().length
                            / (double) segment.asAudio().orElseThrow().untilNanos());
        }
        return segment;
    }

    /** An upload that broke off between two packets shows no damage, and is only shorter than it should be. */
    private static boolean isWhole(ListedSegment line, FetchedSegment segment) {
        SegmentAudio audio = segment.asAudio().orElse(null);
        if (audio == null) {
            return false;
        }
        long lacking = (line.nanos() > 0 ? line.nanos() : TimedSegment.NODE_SEGMENT) - audio.untilNanos();
        return !audio.damaged()
                && lacking <= (audio.startsOffPlaylist() ? Tolerance.LISTED_LENGTH.nanos : Tolerance.NODE_GRID.nanos);
    }

    private static FetchedSegment demux(
            ListedSegment line, Optional<byte[]> media, Optional<byte[]> init, boolean cached) {
        if (media.isEmpty() || (init.isEmpty() && line.init() != null)) {
            return new FetchedSegment.Unusable(Gap.Reason.SEGMENT_MISSING);
        }
        if (media.get().length == 0) {
            return new FetchedSegment.Unusable(Gap.Reason.SEGMENT_EMPTY);
        }
        Optional<SegmentAudio> audio = Demuxer.read(init.orElse(new byte[0]), media.get());
        return audio.isPresent()
                ? new FetchedSegment.Audio(audio.get(), cached)
                : new FetchedSegment.Unusable(Gap.Reason.SEGMENT_UNDECODABLE);
    }
}
