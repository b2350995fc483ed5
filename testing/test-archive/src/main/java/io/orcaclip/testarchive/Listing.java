package io.orcaclip.testarchive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/** S3's ListObjectsV2 over a folder. As in S3, a folder without files does not exist. */
final class Listing {
    private static final long COMMON_PREFIX = -1;

    private final String prefix;
    private final String delimiter;
    private final String after;
    private final int limit;
    private final NavigableMap<String, Long> sizes = new TreeMap<>();

    /** Throws IllegalArgumentException for a query that S3 would refuse. */
    Listing(Path root, Map<String, String> query, int pageSize) {
        String token = query.get("continuation-token");
        prefix = query.getOrDefault("prefix", "");
        delimiter = query.getOrDefault("delimiter", "");
        after = token == null
                ? query.getOrDefault("start-after", "")
                : new String(Base64.getDecoder().decode(token), UTF_8);
        limit = Math.min(pageSize, Integer.parseUnsignedInt(query.getOrDefault("max-keys", "1000")));
        String parent = prefix.substring(0, prefix.lastIndexOf('/') + 1);
        Path folder = root.resolve(parent).normalize();
        if (folder.startsWith(root)) {
            collect(folder.toFile(), parent);
        }
    }

    String toXml() {
        List<Map.Entry<String, Long>> page =
                sizes.entrySet().stream().limit(limit).toList();
        boolean truncated = limit > 0 && sizes.size() > limit;
        var xml = new StringBuilder("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n")
                .append("<ListBucketResult xmlns=\"http://s3.amazonaws.com/doc/2006-03-01/\">")
                .append(element("Name", "loopback"))
                .append(element("Prefix", prefix))
                .append(element("KeyCount", page.size()))
                .append(element("MaxKeys", limit))
                .append(element("IsTruncated", truncated));
        if (truncated) {
            byte[] last = page.get(limit - 1).getKey().getBytes(UTF_8);
            xml.append(element("NextContinuationToken", Base64.getEncoder().encodeToString(last)));
        }
        page.stream()
                .filter(entry -> entry.getValue() != COMMON_PREFIX)
                .forEach(entry -> xml.append("<Contents>")
                        .append(element("Key", entry.getKey()))
                        .append(element("Size", entry.getValue()))
                        .append("</Contents>"));
        page.stream()
                .filter(entry -> entry.getValue() == COMMON_PREFIX)
                .forEach(entry -> xml.append("<CommonPrefixes>")
                        .append(element("Prefix", entry.getKey()))
                        .append("</CommonPrefixes>"));
        return xml.append("</ListBucketResult>").toString();
    }

    private void collect(File folder, String folderKey) {
        boolean rolledUp = !entryFor(folderKey + "x").equals(folderKey + "x");
        for (String name : Objects.requireNonNullElse(folder.list(), new String[0])) {
            String key = folderKey + name;
            if (rolledUp && sizes.containsKey(entryFor(key))) {
                return;
            }
            if (!key.startsWith(prefix)) {
                continue;
            }
            var file = new File(folder, name);
            if (!file.isDirectory()) {
                add(key, file);
            } else if (after.startsWith(key + "/") || (key + "/").compareTo(after) > 0) {
                collect(file, key + "/");
            }
        }
    }

    private void add(String key, File file) {
        String entry = entryFor(key);
        if (entry.compareTo(after) > 0) {
            sizes.put(entry, entry.equals(key) ? file.length() : COMMON_PREFIX);
        }
    }

    /** The key itself, or the common prefix that stands for it. */
    private String entryFor(String key) {
        int at = delimiter.isEmpty() ? -1 : key.indexOf(delimiter, prefix.length());
        return at < 0 ? key : key.substring(0, at + delimiter.length());
    }

    private static String element(String name, Object value) {
        String text =
                value.toString().replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
        return "<" + name + ">" + text + "</" + name + ">";
    }
}
