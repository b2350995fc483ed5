package io.orcaclip.worker.serve;

import io.orcaclip.clip.Clip;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.hls.Window;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;

/** {@code POST /api/context} cuts the audio around a clip, to be heard and not kept. {@code /context/} serves it. */
final class ContextRoute implements AutoCloseable {
    static final String PREFIX = "/context/";

    private static final int KEPT = 32;
    private static final List<String> FIELDS = List.of("like", "start", "end");
    private static final String EXAMPLE =
            "{\"like\": \"/clips/...wav\", \"start\": \"2025-09-12T10:00:00Z\", \"end\": \"2025-09-12T10:00:09Z\"}";

    /** It is made with the first cut, so a server needs no temporary folder to start. */
    private final Path scratch = Path.of(System.getProperty("java.io.tmpdir"), "orcaclip-context-" + UUID.randomUUID());

    private final Deque<Clip> oldestFirst = new ArrayDeque<>();
    private final Clipper.Builder builder;
    private final ServedFolder clips;
    private final Slots slots;
    private final int maxBodyBytes;

    ContextRoute(Clipper.Builder builder, ServedFolder clips, Slots slots, int maxBodyBytes) {
        this.builder = builder.copy().store(ClipStore.directory(scratch)).onGap(GapPolicy.SILENCE);
        this.clips = clips;
        this.slots = slots;
        this.maxBodyBytes = maxBodyBytes;
    }

    void post(Exchange exchange) throws IOException {
        Fields fields = Fields.ofJson(exchange.body(maxBodyBytes), FIELDS, EXAMPLE);
        StoredClip model = StoredClip.at(fields.required("like"), clips);
        Window window = fields.window();
        var request =
                ClipRequest.feed(model.metadata().feed()).from(window.start()).to(window.end());
        try (Clipper clipper = builder.copy().settingsOf(model.metadata()).build()) {
            Clip clip = slots.run(() -> model.cutAlike(clipper, request));
            forgetOldest(clip);
            var sidecar = Entry.Sidecar.read(Path.of(clip.sidecarUri()), PREFIX + clip.key());
            exchange.send(
                    200, Exchange.JSON, Entry.of(sidecar, Entry.Pairs.NONE).json(true));
        }
    }

    void get(Exchange exchange) throws IOException {
        new ServedFolder(scratch).send(exchange, exchange.path().substring(PREFIX.length()));
    }

    private synchronized void forgetOldest(Clip newest) {
        oldestFirst.removeIf(clip -> clip.key().equals(newest.key()));
        oldestFirst.add(newest);
        if (oldestFirst.size() <= KEPT) return;
        Clip oldest = oldestFirst.remove();
        StoredClip.delete(Path.of(oldest.sidecarUri()), oldest.path());
    }

    @Override
    public void close() throws IOException {
        if (!Files.exists(scratch)) return;
        try (Stream<Path> files = Files.walk(scratch)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) Files.deleteIfExists(file);
        }
    }
}
