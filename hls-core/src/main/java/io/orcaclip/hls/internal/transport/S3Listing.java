package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.internal.Uris;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Lists an archive behind HTTP with S3's ListObjectsV2, page by page. */
final class S3Listing implements Listing {
    static final String QUERY = "?list-type=2";
    private static final int MOST_PAGES = 10_000;

    private final URI root;

    /** An archive may lie in a folder of its bucket. Where the bucket's address ends is found out by trying. */
    private volatile @Nullable String knownBucket;

    S3Listing(URI root) {
        this.root = root;
    }

    @Override
    public Folders folders(TextSource source, String prefix, String first, Predicate<String> enough) {
        List<ListingPage> pages =
                pages(source, prefix, first, page -> page.folders().stream().anyMatch(enough));
        return new Folders(
                pages.stream().flatMap(page -> page.folders().stream()).toList(),
                pages.get(pages.size() - 1).next().isEmpty());
    }

    @Override
    public Map<String, Long> files(TextSource source, String prefix) {
        Map<String, Long> sizes = new HashMap<>();
        pages(source, prefix, "", page -> false).forEach(page -> sizes.putAll(page.files()));
        return sizes;
    }

    private List<ListingPage> pages(TextSource source, String prefix, String first, Predicate<ListingPage> enough) {
        ListingPage page = page(source, prefix, first, "");
        List<ListingPage> pages = new ArrayList<>(List.of(page));
        Set<String> tokens = new HashSet<>();
        while (page.next().isPresent() && !enough.test(page)) {
            if (!tokens.add(page.next().get()) || pages.size() >= MOST_PAGES) {
                throw new HlsException(
                        HlsException.Kind.MALFORMED,
                        root,
                        "The listing of " + root + prefix + " never ends. Check the server's continuation tokens.");
            }
            page = page(source, prefix, first, page.next().get());
            pages.add(page);
        }
        return pages;
    }

    private ListingPage page(TextSource source, String prefix, String first, String token) {
        for (String bucket : possibleBuckets()) {
            String above =
                    URI.create("/" + root.toString().substring(bucket.length())).getPath();
            String keys = above.substring(1) + prefix;
            URI uri = URI.create(bucket + QUERY + "&delimiter=%2F&prefix=" + Uris.encode(keys)
                    + (first.isEmpty() ? "" : "&start-after=" + Uris.encode(keys + first))
                    + (token.isEmpty() ? "" : "&continuation-token=" + Uris.encode(token)));
            Optional<Fetcher.Body> body = source.readText(uri);
            // An empty answer is not a listing. It is the placeholder that some tools create for a folder.
            if (body.isPresent() && body.get().bytes().length > 0) {
                ListingPage page = ListingPage.parse(body.get(), keys);
                knownBucket = bucket;
                return page;
            }
        }
        throw ListingPage.notAListing(root, "nothing is there");
    }

    /** Returns the addresses that may be the bucket's: the root, and then each folder above it. */
    private List<String> possibleBuckets() {
        String known = knownBucket;
        if (known != null) {
            return List.of(known);
        }
        String address = root.toString();
        int firstSlash = address.length() - root.getRawPath().length();
        List<String> buckets = new ArrayList<>();
        for (int slash = address.length() - 1; slash >= firstSlash; slash = address.lastIndexOf('/', slash - 1)) {
            buckets.add(address.substring(0, slash + 1));
        }
        return buckets;
    }
}
