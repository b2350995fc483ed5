package io.orcaclip.clip;

import io.orcaclip.clip.internal.Failures;
import io.orcaclip.clip.internal.batch.Batch;
import io.orcaclip.clip.internal.decode.FfmpegChoice;
import io.orcaclip.clip.internal.decode.NativeLibraries;
import io.orcaclip.clip.internal.store.ClipParams;
import io.orcaclip.clip.internal.store.Clips;
import io.orcaclip.clip.internal.store.Provenance;
import io.orcaclip.clip.internal.stream.Pipeline;
import io.orcaclip.clip.internal.stream.StreamRequest;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Coverage;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Limits;
import io.orcaclip.hls.Timeline;
import io.orcaclip.hls.internal.cache.CacheFolder;
import io.orcaclip.hls.internal.timeline.ArchiveReader;
import io.orcaclip.wav.SampleFormat;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.concurrent.CancellationException;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns a feed and a window into exactly that audio.
 *
 * <pre>{@code
 * try (var clipper = Clipper.builder().store(ClipStore.directory(Path.of("out"))).build()) {
 *     Clip clip = clipper.clip(ClipRequest.feed("orcasound_lab").from(start).lasting(Duration.ofMinutes(5)));
 * }
 * }</pre>
 *
 * <p>A clipper is immutable and thread-safe. Keep one for many requests: they share its threads, playlists and
 * listings. Its methods throw {@link ClipException} on a failure, {@link CancellationException} on an interrupt, which
 * keeps the thread's flag, and {@link IllegalStateException} once it is closed.
 */
public final class Clipper implements AutoCloseable {
    private static final long HEAP_PER_ROW = 32L << 20;

    private final Pipeline pipeline;
    private final Clips clips;
    private final Duration patience;
    private final @Nullable URI baseUrl;
    private final int threads;
    private final Limits limits;

    private Clipper(Builder b) {
        var params = new ClipParams(
                b.sampleRate,
                b.format,
                b.channel().orElse(Channel.MIX),
                b.clockOffset().orElse(Timeline.DEFAULT_CLOCK_OFFSET),
                b.archive);
        var ffmpeg = new FfmpegChoice(b.decoder, b.ffmpeg);
        CacheFolder cache = b.cache == null ? null : new CacheFolder(b.cache, b.cacheBytes, b.time);
        var reader = new ArchiveReader(b.archive, params.clockOffset(), b.limits, cache, b.time);
        this.pipeline = new Pipeline(b.archive, reader, b.threads, ffmpeg);
        this.clips =
                new Clips(pipeline, b.store, params, b.onGap, b.maxClipDuration, b.force, new Provenance(b.archive));
        this.patience = b.patience;
        this.baseUrl = b.baseUrl;
        this.threads = b.threads;
        this.limits = b.limits;
    }

    /** Returns a builder for mono, 48 kHz, 16-bit clips from Orcasound's bucket, stored in the folder {@code out}. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Starts loading the embedded decoder in the background, which otherwise delays a JVM's first clip by about 0.2 s.
     * It is never required, returns at once, and leaves any failure for the first clip to report.
     */
    public static void preload() {
        NativeLibraries.preload();
    }

    /**
     * Stores a window as a WAV of exactly {@code round(duration x rate)} frames, with its sidecar. A stored clip that
     * is intact and has no gaps or padding is reused, without a request to the archive; one from another archive is, with a
     * warning, unless this is {@link Archive#orcasound()}. A failure leaves no partial file.
     */
    public Clip clip(ClipRequest request) {
        return clip(request, fraction -> {});
    }

    /** As {@link #clip(ClipRequest)}, and reports the share that is done, from 0 to 1, on the calling thread. */
    public Clip clip(ClipRequest request, DoubleConsumer progress) {
        return clips.clip(request, progress);
    }

    /**
     * Stores the clip of every row, several at a time, and merges their texts into the store's {@code pairs.json} files
     * and {@code clips/metadata.jsonl}. A row that fails is in the report and holds up no other. Running the same
     * manifest again, also after a kill or beside another process, does only what is left. An outage is
     * waited out as far as the limits allow, and after that the rows that need the archive fail quickly. The pairs follow
     * the store's reviews: see {@link PairFolder}.
     */
    public BatchReport clipAll(Manifest manifest) {
        return clipAll(manifest, (row, done, total) -> {});
    }

    /** As {@link #clipAll(Manifest)}, and tells the listener of each row as it ends. */
    public BatchReport clipAll(Manifest manifest, BatchListener listener) {
        // Rows mostly wait for the network, so there are more of them than threads, as far as the heap allows.
        long room = Runtime.getRuntime().maxMemory() / HEAP_PER_ROW;
        int concurrency = (int) Math.max(2, Math.min(Math.max(12, 2L * threads), room));
        List<Manifest.Row> rows = manifest.rows();
        Batch.Listener ended = (index, outcome, done) ->
                listener.rowEnded(new BatchReport.Row(rows.get(index), outcome), done, rows.size());
        return pipeline.duringBatch(
                rows.stream().flatMap(row -> row.request().stream()),
                () -> new BatchReport(
                        manifest,
                        batch(manifest).run(concurrency, pipeline.timeline().time(), ended)));
    }

    /** Returns where {@link #clipAll} would put each row, or why it is wrong. Touches neither archive nor store. */
    public BatchReport plan(Manifest manifest) {
        return new BatchReport(manifest, batch(manifest).plan());
    }

    /**
     * Returns the means to remove the pairs that earlier versions of a manifest made. Touches nothing yet.
     *
     * @param name what the store knows the manifest by: the same for each version, and another for each manifest
     */
    public ManifestHistory history(String name, Manifest manifest) {
        return new ManifestHistory(batch(manifest).sync(Objects.requireNonNull(name)));
    }

    private Batch batch(Manifest manifest) {
        return new Batch(manifest.rows().stream().map(row -> row.content).toList(), clips, baseUrl);
    }

    Clips clips() {
        return clips;
    }

    /** Returns the archive or playlist that this clipper reads. */
    public Archive archive() {
        return clips.params().archive();
    }

    /** Returns the bounds on what this clipper reads, and on how long it waits. */
    public Limits limits() {
        return limits;
    }

    /** Returns the frames in a second of this clipper's audio. */
    public int sampleRate() {
        return clips.params().sampleRate();
    }

    /** Returns the channels that this clipper keeps. */
    public Channel channel() {
        return clips.params().channel();
    }

    /** Returns how this clipper's WAV files store samples. */
    public SampleFormat format() {
        return clips.params().format();
    }

    /** Returns how far the clock of Orcasound's web player, and so of listeners' reports, is behind this clipper's. */
    public Duration clockOffset() {
        return clips.params().clockOffset();
    }

    /**
     * Returns the key under which {@link #clip} would store a window. Touches neither the archive nor the store.
     *
     * @throws LimitException if the window is longer than a clip may be
     */
    public String key(ClipRequest request) {
        return clips.key(request);
    }

    /**
     * Streams a window of any length: the same frames that {@link #clip} would write, as floats, and nothing on disk.
     * Under {@link GapPolicy#FAIL}, the blocks before a gap come first and then the exception.
     */
    public PcmStream pcm(ClipRequest request) {
        return pcm(request, channel(), sampleRate());
    }

    /**
     * As {@link #pcm(ClipRequest)}, with other channels and another rate. Streams that are open at the same time
     * download a segment once, so this is the way to get one window in two forms.
     *
     * @param sampleRate from 1,000 to 384,000 Hz
     */
    public PcmStream pcm(ClipRequest request, Channel channel, int sampleRate) {
        var wanted = new StreamRequest(request, channel, ClipperSettings.checkedRate(sampleRate), clips.onGap(), null);
        return new PcmStream(pipeline.open(wanted));
    }

    /** Streams a feed from now on. The first block comes once the node has uploaded it. See {@link #follow(String, Instant)}. */
    public PcmStream follow(String feed) {
        return follow(feed, pipeline.timeline().time().now());
    }

    /**
     * Streams a feed from an instant on, catching up and then keeping pace, until the stream is closed. It waits for
     * late segments, crosses restarts, and never repeats audio. Whatever the gap policy, a gap comes as
     * {@link PcmBlock.Kind#GAP} blocks once there is audio after it; until then, {@link PcmBlock.Kind#QUIET} blocks
     * say that the node is silent.
     */
    public PcmStream follow(String feed, Instant from) {
        ClipRequest request = ClipRequest.feed(feed).from(from).live();
        var wanted = new StreamRequest(request, channel(), sampleRate(), GapPolicy.SILENCE, patience);
        return new PcmStream(pipeline.open(wanted));
    }

    /**
     * Returns which parts of a period have audio, from playlists, file numbers and listings. No segment is read, so
     * damage or lost capture inside one is not seen.
     */
    public Coverage coverage(ClipRequest period) {
        return Failures.during(period, () -> pipeline.timeline().coverage(period.feed(), period.window()));
    }

    /**
     * Returns when the audio at a position of Orcasound's web player really sounded, or nothing if the archive lacks
     * the folder or the position. The player adds up a playlist's durations, and so falls behind when capture is lost.
     * This reads the segment at that position.
     *
     * @param folderEpoch a report's {@code playlistTimestamp}
     * @param position its {@code playerOffset}
     */
    public Optional<PlayerTime> playerTime(Feed feed, long folderEpoch, Duration position) {
        return Failures.during(null, () -> pipeline.playerTime(feed, folderEpoch, position));
    }

    /**
     * Returns the entries of a folder's playlist, or none if the archive lacks the folder. No segment is read.
     *
     * @param upTo if the playlist ends before this position, the folder's other files are added
     */
    public List<PlaylistEntry> playlist(Feed feed, long folderEpoch, Duration upTo) {
        return Failures.during(null, () -> pipeline.playlist(feed, folderEpoch, upTo));
    }

    /** Returns the name of a feed's last folder that began by an instant, in epoch seconds. A lone playlist has none. */
    public OptionalLong folderEpoch(Feed feed, Instant instant) {
        return Failures.during(null, () -> pipeline.timeline().recordings(feed).folderEpoch(instant));
    }

    /** Closes the streams that are still open, and ends the threads. The store stays usable. */
    @Override
    public void close() {
        pipeline.close();
    }

    /** The settings of a clipper. Each setter throws {@link IllegalArgumentException} for a value out of range. */
    public static final class Builder extends ClipperSettings {
        /** The bound of a cache unless another is given: 20 GB, of 2^30 bytes. */
        public static final long DEFAULT_CACHE_BYTES = 20L << 30;

        private Builder() {}

        /** Returns a clipper with these settings. Nothing is read, written or loaded until it is used. */
        public Clipper build() {
            return new Clipper(this);
        }
    }
}
