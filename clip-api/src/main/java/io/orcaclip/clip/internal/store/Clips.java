package io.orcaclip.clip.internal.store;

import io.orcaclip.clip.Clip;
import io.orcaclip.clip.ClipMetadata;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.clip.LimitException;
import io.orcaclip.clip.Setting;
import io.orcaclip.clip.StoreException;
import io.orcaclip.clip.internal.Failures;
import io.orcaclip.clip.internal.stream.ChunkStream;
import io.orcaclip.clip.internal.stream.Pipeline;
import io.orcaclip.clip.internal.stream.StreamRequest;
import io.orcaclip.hls.internal.Tasks;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.DoubleConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Stores a clipper's clips, or finds that the store already has them. Thread-safe.
 *
 * @param longest the limit on a clip's length
 * @param force whether to cut a clip that the store has intact
 */
public record Clips(
        Pipeline pipeline,
        ClipStore store,
        ClipParams params,
        GapPolicy onGap,
        Duration longest,
        boolean force,
        Provenance provenance) {
    private static final Logger LOG = LoggerFactory.getLogger("io.orcaclip.clip.Clipper");

    public String id(ClipRequest request) {
        return params.id(request.feed(), request.window());
    }

    public String key(ClipRequest request) {
        if (request.window().duration().compareTo(longest) > 0) {
            String limit = longest.equals(Duration.ofHours(longest.toHours()))
                    ? longest.toHours() + " h"
                    : Json.seconds(longest) + " s";
            throw new LimitException(
                    "The window is longer than the clip limit of " + limit + ". Raise it with "
                            + Setting.MAX_CLIP_DURATION.javaName() + ".",
                    Setting.MAX_CLIP_DURATION,
                    request,
                    null,
                    null);
        }
        return params.key(request.feed(), request.window());
    }

    public Clip clip(ClipRequest request, DoubleConsumer progress) {
        pipeline.requireOpen();
        String key = key(request);
        try {
            Optional<byte[]> sidecar = storedSidecar(key);
            Optional<Clip> stored = reusable(request, key, sidecar);
            Clip clip = stored.isPresent()
                    ? stored.get()
                    : new Clip(store, key, cut(request, key, sidecar, progress), false);
            LOG.info("{}: {} {}", request, clip.reused() ? "reused" : "wrote", key);
            progress.accept(1);
            return clip;
        } catch (IOException e) {
            throw failure(request, key, e);
        }
    }

    private Optional<byte[]> storedSidecar(String key) throws IOException {
        try (InputStream in = store.open(ClipParams.sidecarKey(key)).orElse(null)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            if (force) {
                return Optional.empty();
            }
            throw e;
        }
    }

    /** A clip with gaps or padding is not reused, because segments can arrive late. */
    private Optional<Clip> reusable(ClipRequest request, String key, Optional<byte[]> sidecar) throws IOException {
        if (force || sidecar.isEmpty()) {
            return Optional.empty();
        }
        ClipMetadata metadata;
        try {
            metadata = ClipMetadata.parse(new String(sidecar.get(), StandardCharsets.UTF_8));
        } catch (SidecarWriter.TooNew e) {
            throw new StoreException(
                    e.getMessage() + " Or replace the clip with " + Setting.FORCE.javaName() + ".",
                    Setting.FORCE,
                    request,
                    store.uri(ClipParams.sidecarKey(key)),
                    e);
        } catch (IllegalArgumentException e) {
            LOG.info("{}: cutting again. {}", request, e.getMessage());
            return Optional.empty();
        }
        boolean whole = metadata.id().equals(id(request))
                && metadata.gaps().isEmpty()
                && metadata.paddedFrames() == 0
                && store.holds(key, metadata.sha256())
                && provenance.accepts(request, metadata);
        return whole ? Optional.of(new Clip(store, key, metadata, true)) : Optional.empty();
    }

    /**
     * A new clip's sidecar is stored second, and so marks it complete. Over an old clip, the sidecar is stored while
     * the WAV is still a draft, and put back if the WAV then fails, so that a failure of either leaves the old pair.
     */
    private ClipMetadata cut(ClipRequest request, String key, Optional<byte[]> oldSidecar, DoubleConsumer progress)
            throws IOException {
        var wanted = new StreamRequest(request, params.channel(), params.sampleRate(), onGap, null);
        var writer = new ClipWriter(params, request.feed(), request.window());
        var replacedSidecar = new AtomicBoolean();
        try (ChunkStream chunks = pipeline.open(wanted)) {
            store.write(key, out -> {
                writer.write(chunks, out, progress);
                if (oldSidecar.isPresent()) {
                    storeSidecar(key, writer.sidecar().getBytes(StandardCharsets.UTF_8));
                    replacedSidecar.set(true);
                }
            });
        } catch (IOException | RuntimeException e) {
            if (replacedSidecar.get()) {
                storeSidecar(key, oldSidecar.orElseThrow());
            }
            if (e instanceof UncheckedIOException unchecked) {
                throw unchecked.getCause();
            }
            throw e;
        }
        if (oldSidecar.isEmpty()) {
            storeSidecar(key, writer.sidecar().getBytes(StandardCharsets.UTF_8));
        }
        return ClipMetadata.parse(writer.sidecar());
    }

    private void storeSidecar(String key, byte[] json) throws IOException {
        store.write(ClipParams.sidecarKey(key), out -> out.write(json));
    }

    private RuntimeException failure(ClipRequest request, String key, IOException e) {
        if (Thread.currentThread().isInterrupted()) {
            return Tasks.interrupted(e);
        }
        return new StoreException(
                "Cannot store " + store.uri(key) + ": " + Failures.reason(e)
                        + ". Check that the output is writable and has room, or choose another with "
                        + Setting.STORE.javaName() + ".",
                Setting.STORE,
                request,
                store.uri(key),
                e);
    }
}
