package io.orcaclip.clip.internal.batch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.internal.store.Json;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * {@code metadata.jsonl}: every pair, a line each, for Hugging Face's audiofolder loader.
 *
 * <p>That loader has Arrow infer the columns and their types from the first 10 MB, and fails on a later line that
 * differs. So every line has every column, as a string. If only some values of a column look like timestamps, a line
 * with another value comes early, so that Arrow infers a string.
 */
final class IndexFile {
    static final String KEY = "clips/metadata.jsonl";

    private static final Pattern FOLDER = Pattern.compile("\\{\"file_name\":\"([\\w/-]+/)");
    private static final int LONGEST_START = 256;

    /** What Arrow takes for a timestamp: whole seconds at the finest. */
    private static final Pattern TIMESTAMP =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d([ T]\\d\\d(:\\d\\d){0,2}(Z|[+-]\\d\\d(:?\\d\\d)?)?)?");

    /** Gives the pairs that some days should have, in order, from those that they have. */
    interface Merge {
        List<StoredPair> apply(List<StoredPair> stored, Predicate<String> days);
    }

    private IndexFile() {}

    static List<StoredPair> read(ClipStore store) {
        return StoreFiles.read(store, KEY, IndexFile::read);
    }

    static List<StoredPair> read(byte[] bytes) throws IOException {
        List<StoredPair> pairs = new ArrayList<>();
        try (JsonParser json = PairJson.FACTORY.createParser(bytes)) {
            while (json.nextToken() != null) pairs.add(PairJson.readPair(json));
        } catch (JsonProcessingException e) {
            throw PairJson.damaged(e);
        }
        return pairs;
    }

    static byte[] rewrite(byte[] index, Merge merge) throws IOException {
        return write(merge.apply(read(index), day -> true));
    }

    /** Copies the lines of all other days unread, which makes a verdict cheap, unless they must change as well. */
    static byte[] rewrite(byte[] index, Merge merge, Set<String> days) throws IOException {
        SortedMap<String, ByteBuffer> linesByDay = linesByDay(index);
        if (linesByDay.isEmpty()) return rewrite(index, merge);
        String firstLine = new String(bytesOf(linesByDay.values().iterator().next()), UTF_8)
                .lines()
                .findFirst()
                .orElseThrow();
        StoredPair first = read(firstLine.getBytes(UTF_8)).get(0);
        Set<String> columns = new TreeSet<>();
        Json.parseObject(firstLine).keySet().forEach(key -> columns.add(String.valueOf(key)));
        columns.removeAll(toJson(first, Set.of()).keySet());

        List<StoredPair> stored = new ArrayList<>();
        for (String day : days) stored.addAll(read(bytesOf(linesByDay.getOrDefault(day, ByteBuffer.allocate(0)))));
        List<StoredPair> merged = merge.apply(stored, days::contains);
        List<StoredPair> remaining = new ArrayList<>(merged);
        if (!days.contains(first.dayKey())) remaining.add(first);
        boolean sameColumns =
                columns.containsAll(columnsOf(merged)) && columnsOf(remaining).containsAll(columnsOf(stored));
        boolean hasDates = remaining.stream()
                .flatMap(pair -> pair.columns().values().stream())
                .anyMatch(TIMESTAMP.asMatchPredicate());
        if (!sameColumns || hasDates) return rewrite(index, merge);
        for (String day : days) {
            linesByDay.put(
                    day,
                    ByteBuffer.wrap(
                            lines(merged.stream().filter(pair -> pair.dayKey().equals(day)), columns)));
        }
        var whole = ByteBuffer.allocate(
                linesByDay.values().stream().mapToInt(ByteBuffer::remaining).sum());
        linesByDay.values().forEach(whole::put);
        return whole.array();
    }

    private static byte[] bytesOf(ByteBuffer part) {
        byte[] bytes = new byte[part.remaining()];
        part.get(part.position(), bytes);
        return bytes;
    }

    /** Empty unless every line is as this class writes it, and each day's lines stand together. */
    private static SortedMap<String, ByteBuffer> linesByDay(byte[] index) {
        SortedMap<String, ByteBuffer> days = new TreeMap<>();
        for (int start = 0, end; start < index.length; start = end) {
            Matcher folder =
                    FOLDER.matcher(new String(index, start, Math.min(LONGEST_START, index.length - start), ISO_8859_1));
            if (!folder.lookingAt() || index[index.length - 1] != '\n') return new TreeMap<>();
            int length = folder.end();
            for (end = start;
                    end + length < index.length
                            && Arrays.equals(index, start, start + length, index, end, end + length);
                    end++) {
                while (index[end] != '\n') end++;
            }
            var lines = ByteBuffer.wrap(index, start, end - start);
            if (days.put(StoredPair.dayKey("clips/" + folder.group(1)), lines) != null) return new TreeMap<>();
        }
        return days;
    }

    /** Writes the pairs in the order given, but for the few that must come first to show a column's type. */
    private static byte[] write(Collection<StoredPair> pairs) {
        Set<String> columns = columnsOf(pairs);
        Set<StoredPair> first = new TreeSet<>(StoredPair.ORDER);
        for (String column : columns) {
            pairs.stream()
                    .filter(pair -> !TIMESTAMP.matcher(value(pair, column)).matches())
                    .findFirst()
                    .ifPresent(first::add);
        }
        // The first pair in the given order always stays first.
        if (!pairs.isEmpty()) first.add(pairs.iterator().next());
        return lines(Stream.concat(first.stream(), pairs.stream().filter(pair -> !first.contains(pair))), columns);
    }

    private static byte[] lines(Stream<StoredPair> pairs, Set<String> columns) {
        var bytes = new ByteArrayOutputStream();
        pairs.forEach(pair -> bytes.writeBytes((Json.compact(toJson(pair, columns)) + "\n").getBytes(UTF_8)));
        return bytes.toByteArray();
    }

    private static Map<String, Object> toJson(StoredPair pair, Set<String> columns) {
        Map<String, Object> json = new LinkedHashMap<>(Map.of("file_name", pair.fileName()));
        json.putAll(PairJson.toJson(pair.with(pair.url(), Map.of())));
        json.put("start", withFraction(pair.start()));
        json.put("end", withFraction(pair.end()));
        columns.forEach(column -> json.put(column, value(pair, column)));
        json.putAll(PairJson.versioned());
        return json;
    }

    private static Set<String> columnsOf(Collection<StoredPair> pairs) {
        Set<String> columns = new TreeSet<>();
        pairs.forEach(pair -> columns.addAll(pair.columns().keySet()));
        return columns;
    }

    private static String value(StoredPair pair, String column) {
        return pair.columns().getOrDefault(column, "");
    }

    private static String withFraction(Instant instant) {
        String text = instant.toString();
        return text.contains(".") ? text : text.replace("Z", ".000Z");
    }
}
