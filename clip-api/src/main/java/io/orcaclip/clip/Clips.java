package io.orcaclip.clip;

import io.orcaclip.clip.decode.Futures;
import io.orcaclip.clip.stream.Frame;
import io.orcaclip.clip.stream.SegmentWork;
import io.orcaclip.wav.WavWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.time.Duration;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Writes a PCM stream down as a WAV and its sidecar, or finds that the store already has both. */
record Clips(
        Streams streams,
        ClipStore store,
        ClipParams params,
        GapPolicy onGap,
        Duration longest,
        boolean force,
        Provenance provenance) {
    private static final Logger LOG = LoggerFactory.getLogger(Clipper.class);

    String key(ClipRequest request) {
        if (request.window().duration().compareTo(longest) > 0) {
            String limit = longest.equals(Duration.ofHours(longest.toHours()))
                    ? longest.toHours() + " h"
                    : Json.seconds(longest) + " s";
            throw new LimitException(
                    "The window is longer than the clip limit of " + limit
                            + ". Raise it with --max-clip-hours or Builder.maxClipDuration.",
                    request,
                    null,
                    null);
        }
        return params.key(request);
    }

    Clip clip(ClipRequest request, SegmentWork work, DoubleConsumer progress) {
        Clip clip = reuse(request).orElseGet(() -> {
            String key = key(request);
            try {
                return new Clip(store, key, cut(request, key, work, progress), false);
            } catch (IOException e) {
                throw failure(request, key, e);
            }
        });
        LOG.info("{}: {} {}", request, clip.reused() ? "reused" : "wrote", clip.key());
        progress.accept(1);
        return clip;
    }

    /** Returns the stored clip, if it need not be cut again. Never asks the archive. */
    Optional<Clip> reuse(ClipRequest request) {
        streams.requireOpen();
        String key = key(request);
        try {
            return force ? Optional.empty() : intact(request, key).map(stored -> new Clip(store, key, stored, true));
        } catch (IOException e) {
            throw failure(request, key, e);
        }
    }

    private RuntimeException failure(ClipRequest request, String key, IOException e) {
        if (Thread.currentThread().isInterrupted()) {
            return Futures.interrupted(e);
        }
        return new StoreException(
                "Cannot store " + store.uri(key) + ": " + Failures.reason(e)
                        + ". Check that the output is writable and has room, or choose another with --out.",
                request,
                store.uri(key),
                e);
    }

    /** A clip with gaps does not count, because segments can arrive late. */
    private Optional<ClipMetadata> intact(ClipRequest request, String key) throws IOException {
        String sidecarKey = ClipParams.sidecarKey(key);
        Optional<InputStream> sidecar = store.open(sidecarKey);
        if (sidecar.isEmpty()) {
            return Optional.empty();
        }
        ClipMetadata metadata;
        try (InputStream in = sidecar.get()) {
            metadata = ClipMetadata.parse(new String(in.readAllBytes(), StandardCharsets.UTF_8));
        } catch (ClipMetadata.TooNew e) {
            throw new StoreException(
                    e.getMessage() + " Or replace the clip with --force.", request, store.uri(sidecarKey), e);
        } catch (IllegalArgumentException e) {
            LOG.info("{}: cutting again. {}", request, e.getMessage());
            return Optional.empty();
        }
        boolean whole = metadata.id().equals(params.id(request))
                && metadata.gaps().isEmpty()
                && store.holds(key, metadata.sha256())
                && provenance.accepts(request, metadata);
        return whole ? Optional.of(metadata) : Optional.empty();
    }

    /** The sidecar comes second, and so marks the clip complete. */
    private ClipMetadata cut(ClipRequest request, String key, SegmentWork work, DoubleConsumer progress)
            throws IOException {
        var sidecar = new Sidecar(request, params);
        MessageDigest digest = Sha256.start();
        long frames = Frame.at(request.window().duration(), params.sampleRate());
        String json;
        try (PcmStream pcm = streams.window(request, onGap, work)) {
            store.write(key, out -> {
                WavWriter wav = WavWriter.open(new Hashing(out, digest), params.wavFormat(), frames);
                for (PcmBlock block : pcm) {
                    block.writeTo(wav);
                    sidecar.add(block);
                    progress.accept((double) wav.frames() / frames);
                }
                wav.close();
            });
            json = sidecar.toJson(streams.ffmpeg(), pcm.arguments(), Sha256.finish(digest));
        }
        store.write(ClipParams.sidecarKey(key), out -> out.write(json.getBytes(StandardCharsets.UTF_8)));
        return ClipMetadata.parse(json);
    }

    /** Hashes what passes, and leaves the store's stream open. */
    private static final class Hashing extends DigestOutputStream {
        Hashing(OutputStream out, MessageDigest digest) {
            super(out, digest);
        }

        @Override
        public void close() throws IOException {
            flush();
        }
    }
}
