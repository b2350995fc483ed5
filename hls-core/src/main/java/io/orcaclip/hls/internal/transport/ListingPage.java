package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.internal.SettingNames;
import java.net.URI;
import java.text.ParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * One answer to S3's ListObjectsV2. Names come without the prefix that was asked for.
 *
 * @param files the size in bytes of each file
 * @param next the continuation token, if the listing goes on
 */
record ListingPage(List<String> folders, Map<String, Long> files, Optional<String> next) {
    static ListingPage parse(Fetcher.Body body, String prefix) {
        var xml = new XmlElements(body.text());
        String problem;
        try {
            ListingPage page = read(xml, prefix);
            if (xml.root().equals("ListBucketResult")) {
                return page;
            }
            problem = "it is another kind of page";
        } catch (ParseException e) {
            problem = e.getMessage();
        } catch (NumberFormatException e) {
            problem = "a size is no number";
        }
        throw notAListing(body.uri(), "the answer is not a ListBucketResult (" + problem + ")");
    }

    private static ListingPage read(XmlElements xml, String prefix) throws ParseException {
        List<String> folders = new ArrayList<>();
        Map<String, Long> files = new HashMap<>();
        String key = "";
        long size = Long.MAX_VALUE;
        String token = "";
        boolean truncated = false;
        while (xml.next()) {
            switch (xml.name()) {
                case "Prefix" -> {
                    String name = withoutPrefix(prefix, xml.text());
                    if (name.length() > 1 && name.endsWith("/")) {
                        folders.add(name.substring(0, name.length() - 1));
                    }
                }
                case "Key" -> key = withoutPrefix(prefix, xml.text());
                case "Size" -> size = Long.parseLong(xml.text().strip());
                case "Contents" -> {
                    // A file whose size is not given must not pass for an empty one.
                    files.put(key, size);
                    size = Long.MAX_VALUE;
                    key = "";
                }
                case "IsTruncated" -> truncated = xml.text().strip().equals("true");
                case "NextContinuationToken" -> token = xml.text();
                default -> {}
            }
        }
        if (truncated && token.isEmpty()) {
            throw new ParseException("it is cut short and has no continuation token", 0);
        }
        files.remove("");
        return new ListingPage(folders, files, truncated ? Optional.of(token) : Optional.empty());
    }

    private static String withoutPrefix(String prefix, String key) {
        return key.startsWith(prefix) ? key.substring(prefix.length()) : "";
    }

    static HlsException notAListing(URI uri, String why) {
        return new HlsException(
                HlsException.Kind.MALFORMED,
                uri,
                "Cannot list " + uri + ": " + why + ". An archive behind HTTP must answer S3's ListObjectsV2; "
                        + "for a single playlist, use " + SettingNames.PLAYLIST + ".",
                SettingNames.PLAYLIST,
                null);
    }
}
