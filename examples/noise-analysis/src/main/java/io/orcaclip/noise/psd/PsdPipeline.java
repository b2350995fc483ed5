package io.orcaclip.noise.psd;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Limits;
import io.orcaclip.noise.NoRowsException;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.internal.archive.DuckDb;
import io.orcaclip.noise.internal.pipeline.LiveRun;
import io.orcaclip.noise.internal.pipeline.PipelineContext;
import io.orcaclip.noise.internal.pipeline.RootMarker;
import io.orcaclip.noise.internal.pipeline.RowScale;
import io.orcaclip.noise.internal.pipeline.WindowRun;
import io.orcaclip.noise.store.NoiseStore;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.function.DoubleConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns audio into a noise archive of spectra and levels, and keeps no audio. Thread-safe.
 *
 * <pre>{@code
 * var audio = Clipper.builder().archive(Archive.at(Path.of("examples/sample-archive")));
 * try (var pipeline = PsdPipeline.open(audio, PsdSettings.defaults(), Path.of("noise"))) {
 *     pipeline.run(ClipRequest.feed("orcasound_lab").from(start).to(end));
 * }
 * }</pre>
 */
public final class PsdPipeline implements Closeable {
    private final Clipper.Builder audio;
    private final PipelineContext context;

    private PsdPipeline(Clipper.Builder audio, PipelineContext context) {
        this.audio = audio;
        this.context = context;
    }

    /**
     * Opens a pipeline into a local folder, on all cores.
     *
     * @param audio where the audio is and how to decode it. Its gap policy is not used, and the channel, sample rate
     *     and clock offset are those of {@code settings}. The builder is left as it is.
     * @throws IllegalArgumentException if the root was made with other settings
     */
    public static PsdPipeline open(Clipper.Builder audio, PsdSettings settings, Path root) throws IOException {
        return open(
                audio, settings, NoiseStore.folder(root), Runtime.getRuntime().availableProcessors());
    }

    /**
     * Opens a pipeline into any store.
     *
     * @param threads how many blocks to transform at once
     */
    public static PsdPipeline open(Clipper.Builder audio, PsdSettings settings, NoiseStore root, int threads)
            throws IOException {
        if (threads < 1) {
            throw new IllegalArgumentException("--threads must be 1 or more, not " + threads);
        }
        var duck = new DuckDb();
        try {
            var rootSettings = new RootMarker(root, duck, settings);
            rootSettings.check();
            RowScale scale = RowScale.of(settings);
            Clipper.Builder own = audio.copy()
                    .onGap(GapPolicy.SILENCE)
                    .channel(settings.channel())
                    .sampleRate(settings.sampleRate())
                    .clockOffset(settings.clockOffset());
            return new PsdPipeline(own, new PipelineContext(own.build(), rootSettings, scale, threads));
        } catch (IOException | RuntimeException e) {
            duck.close();
            throw e;
        }
    }

    /** Marks the root with the settings now, before writers start that cannot lock. */
    public void claimRoot() throws IOException {
        context.root().claim();
    }

    /** As {@link #run(ClipRequest, boolean, DoubleConsumer)}, reusing finished rows. */
    public PsdReport run(ClipRequest request) throws IOException {
        return run(request, false, fraction -> {});
    }

    /**
     * Stores every row that the request's window touches. Each hour is stored as it is finished, so a run that fails or
     * is interrupted resumes there. Gaps are tried again by every run, since segments can arrive late.
     *
     * @param force whether to compute finished rows again too. That also removes {@linkplain PsdReport#unchecked unchecked}
     *     rows that stand where nothing was recorded.
     * @param progress told the share that is done, from 0 to 1
     * @throws NoRowsException if the window has no audio at all
     */
    public PsdReport run(ClipRequest request, boolean force, DoubleConsumer progress) throws IOException {
        return new WindowRun(context, request, progress).run(force);
    }

    /** Follows a feed from its last stored row, or else from now, until the thread is interrupted. */
    public void follow(String feed, LiveListener listener) throws IOException {
        follow(feed, null, null, listener);
    }

    /**
     * Follows a feed. An interrupt stores the rows so far, and throws {@link java.util.concurrent.CancellationException}.
     *
     * @param from where to start; null for the last stored row, or now if there is none
     * @param until where to stop; null for never
     */
    public void follow(String feed, @Nullable Instant from, @Nullable Instant until, LiveListener listener)
            throws IOException {
        // A live run waits out outages by itself: it stores its rows first, and tells the listener.
        Limits limits = context.clipper().limits().withMaxOutage(Duration.ZERO);
        try (Clipper prompt = audio.copy().limits(limits).build()) {
            var live = new PipelineContext(prompt, context.root(), context.scale(), context.threads());
            new LiveRun(live, Feed.named(feed), listener).run(from, until);
        }
    }

    @Override
    public void close() throws IOException {
        try {
            context.clipper().close();
        } finally {
            context.root().duck().close();
        }
    }
}
