package io.orcaclip.clip.internal.batch;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.ClipMetadata;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.internal.store.ClipParams;
import io.orcaclip.clip.internal.store.Json;
import io.orcaclip.wav.SampleFormat;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;

/** How a pair's clip was cut, as its sidecar says. */
public record ClipSettings(ClipMetadata clip, Channel channel, SampleFormat format, Duration clockOffset) {
    public static ClipSettings of(StoredPair pair, ClipStore store) {
        return StoreFiles.read(store, ClipParams.sidecarKey(pair.wavKey()), bytes -> {
            String sidecar = new String(bytes, UTF_8);
            try {
                var params = Json.parseObject(sidecar).get("params") instanceof Map<?, ?> map ? map : Map.of();
                var offset = new BigDecimal(constant(params, "clock_offset_s"));
                return new ClipSettings(
                        ClipMetadata.parse(sidecar),
                        Channel.valueOf(constant(params, "channel")),
                        SampleFormat.valueOf(constant(params, "format")),
                        Duration.ofNanos(offset.movePointRight(9).longValue()));
            } catch (IOException | IllegalArgumentException e) {
                throw new IOException("it is missing or damaged. Run the pair's manifest again.", e);
            }
        });
    }

    /** A name that ends with the clip's length means the default settings, so most pairs need no sidecar for this. */
    public static Channel channel(StoredPair pair, ClipStore store) {
        return pair.fileName().endsWith("s.wav") ? Channel.MIX : of(pair, store).channel;
    }

    private static String constant(Map<?, ?> params, String name) {
        return String.valueOf(params.get(name)).toUpperCase(Locale.ROOT);
    }
}
