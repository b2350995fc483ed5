package io.orcaclip.worker.serve;

import io.orcaclip.clip.ClipMetadata;
import io.orcaclip.training.quality.Flag;
import io.orcaclip.training.quality.QualityCheck;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;

/** {@code GET /api/quality}: the flags that {@code orcaclip export} gives, for a stored clip. */
final class QualityRoute {
    private static final int AT_ONCE = 8;
    private static final String PREFIX = "/clips/";

    private final ServedFolder clips;
    private final Slots slots = new Slots(AT_ONCE, AT_ONCE + " clips are being checked; try again in a moment");

    QualityRoute(ServedFolder clips) {
        this.clips = clips;
    }

    void get(Exchange exchange) throws IOException {
        String url = exchange.query("url").required("url");
        Path wav = Optional.of(url)
                .filter(it -> it.startsWith(PREFIX) && it.endsWith(".wav"))
                .flatMap(it -> clips.find(it.substring(PREFIX.length())))
                .orElseThrow(() -> new Refusal(404, "not_found", "there is no WAV " + url + "; /api/clips lists them"));
        Optional<Path> sidecar = clips.find(url.substring(PREFIX.length()).replaceFirst("\\.wav$", ".meta.json"));
        Set<Flag> flags = slots.run(() -> check(wav, sidecar));
        exchange.sendJson(200, json -> {
            json.writeArrayFieldStart("flags");
            for (Flag flag : flags) {
                json.writeStartObject();
                json.writeStringField("flag", flag.toString());
                json.writeStringField("description", flag.description());
                json.writeEndObject();
            }
            json.writeEndArray();
        });
    }

    private static Set<Flag> check(Path wav, Optional<Path> sidecar) {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(wav))) {
            QualityCheck check = QualityCheck.ofWav(in, Files.size(wav));
            if (sidecar.isPresent()
                    && !ClipMetadata.parse(Files.readString(sidecar.get()))
                            .gaps()
                            .isEmpty()) {
                check.gap();
            }
            return check.flags();
        } catch (IOException | IllegalArgumentException e) {
            throw new Refusal(500, "store", "cannot check " + wav.getFileName() + "; cut it again. " + e.getMessage());
        }
    }
}
