package io.orcaclip.hls.internal.cache;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.hls.internal.Secrets;
import io.orcaclip.hls.internal.transport.Cached;
import io.orcaclip.hls.internal.transport.Fetcher;
import io.orcaclip.hls.internal.transport.TextSource;
import java.net.URI;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;

/**
 * A value that is made from some playlists or pages of a listing. It is remembered in memory for a minute. Once it is
 * settled, the texts are kept in the cache as one entry, from which a later run makes the value again. Thread-safe.
 */
public final class KeptTexts<T> {
    private record Answer<T>(T value, boolean fromDisk) {}

    private final ArchiveCache cache;
    private final String key;
    private final BiFunction<TextSource, Optional<T>, T> reader;
    private final Predicate<T> isSettled;
    private final Cached<Answer<T>> inMemory;

    /** The reader makes the value from a source of texts, and may build on the previous value to read fewer. */
    public KeptTexts(
            ArchiveCache cache, String key, BiFunction<TextSource, Optional<T>, T> reader, Predicate<T> isSettled) {
        this.inMemory = new Cached<>(cache.time());
        this.cache = cache;
        this.key = key;
        this.reader = reader;
        this.isSettled = isSettled;
    }

    /** Returns the value as the archive gave it since a {@code TimeSource.elapsedNanos}, or from the cache if that will do. */
    public T get(long notBefore, boolean diskWillDo) {
        return inMemory.get(
                        notBefore,
                        known -> diskWillDo || !known.fromDisk,
                        old -> load(old.map(Answer::value), diskWillDo))
                .value;
    }

    private Answer<T> load(Optional<T> old, boolean diskWillDo) {
        // A value that builds on an old one has not read all of its texts, and so could not be kept.
        Optional<T> base = old.filter(value -> !cache.isOn() || !isSettled.test(value));
        Optional<Map<URI, Fetcher.Body>> kept =
                cache.get(key).map(KeptTexts::decode).filter(texts -> base.isEmpty());
        if (diskWillDo && kept.isPresent() && !wereRedirected(kept.get())) {
            return new Answer<>(read(kept.get()), true);
        }
        T value = cache.askOrUseKept(archive -> readAndKeep(archive, base), kept.map(texts -> () -> read(texts)));
        return new Answer<>(value, false);
    }

    private T read(Map<URI, Fetcher.Body> texts) {
        return reader.apply(uri -> Optional.ofNullable(texts.get(uri)), Optional.empty());
    }

    /** The segments lie beside where a redirect led, which may be elsewhere today. Such texts serve only offline. */
    private static boolean wereRedirected(Map<URI, Fetcher.Body> texts) {
        return texts.entrySet().stream()
                .anyMatch(text -> !text.getKey().equals(text.getValue().uri()));
    }

    private static boolean hasSecrets(Fetcher.Body body) {
        String all = body.uri() + "\n" + body.text();
        return !Secrets.hidden(all).equals(all);
    }

    private T readAndKeep(TextSource archive, Optional<T> base) {
        if (!cache.isOn() || base.isPresent()) {
            return reader.apply(archive, base);
        }
        Map<URI, Fetcher.Body> texts = new HashMap<>();
        T value = reader.apply(
                uri -> {
                    Optional<Fetcher.Body> body = archive.readText(uri);
                    body.ifPresent(found -> texts.put(uri, found));
                    return body;
                },
                base);
        boolean signed = texts.entrySet().stream()
                .anyMatch(text -> !Secrets.hidden(text.getKey()).equals(text.getKey()) || hasSecrets(text.getValue()));
        if (isSettled.test(value) && !signed) {
            cache.put(key, encode(texts));
        }
        return value;
    }

    /** Each text is three fields with their lengths: the address asked for, the one that answered, and the bytes. */
    private static byte[] encode(Map<URI, Fetcher.Body> texts) {
        List<byte[]> fields = new ArrayList<>();
        texts.forEach((asked, body) -> fields.addAll(
                List.of(asked.toString().getBytes(UTF_8), body.uri().toString().getBytes(UTF_8), body.bytes())));
        var entry = ByteBuffer.allocate(
                fields.stream().mapToInt(field -> Integer.BYTES + field.length).sum());
        fields.forEach(field -> entry.putInt(field.length).put(field));
        return entry.array();
    }

    private static Map<URI, Fetcher.Body> decode(byte[] entry) {
        Map<URI, Fetcher.Body> texts = new HashMap<>();
        for (var fields = ByteBuffer.wrap(entry); fields.hasRemaining(); ) {
            URI asked = URI.create(new String(nextField(fields), UTF_8));
            texts.put(asked, new Fetcher.Body(URI.create(new String(nextField(fields), UTF_8)), nextField(fields)));
        }
        return texts;
    }

    private static byte[] nextField(ByteBuffer fields) {
        byte[] field = new byte[fields.getInt()];
        fields.get(field);
        return field;
    }
}
