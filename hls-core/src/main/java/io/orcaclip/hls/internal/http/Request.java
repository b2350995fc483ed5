package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.ByteRange;
import io.orcaclip.hls.Resource;
import io.orcaclip.hls.internal.SizeLimit;
import java.net.URI;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a caller wants from a server.
 *
 * @param range the only bytes to return, whether or not the server honours the {@code Range} header
 * @param upload the body of a POST; null for a GET
 */
public record Request(
        URI uri, Map<String, String> headers, @Nullable ByteRange range, SizeLimit limit, byte @Nullable [] upload) {

    /** A file, or a range of it, that compression would not make smaller. */
    public static Request bytes(Resource part, SizeLimit limit) {
        ByteRange range = part.range().orElse(null);
        limit.check(range == null ? 0 : range.length(), part.uri());
        Map<String, String> headers = range == null
                ? Map.of()
                : Map.of("Range", "bytes=" + range.offset() + "-" + (range.offset() + range.length() - 1));
        return new Request(part.uri(), headers, range, limit, null);
    }

    /** The last bytes of a file. The server may send all of it instead. */
    public static Request tail(URI uri, int bytes, SizeLimit limit) {
        return new Request(uri, Map.of("Range", "bytes=-" + bytes), null, limit, null);
    }

    /** A playlist or a listing, which the server may compress. */
    public static Request text(URI uri, SizeLimit limit) {
        return new Request(uri, Map.of("Accept-Encoding", "gzip"), null, limit, null);
    }

    /** A call to a JSON API: a POST if there is something to upload. */
    public static Request json(URI uri, byte @Nullable [] upload, SizeLimit limit) {
        Map<String, String> headers = upload == null
                ? Map.of("Accept-Encoding", "gzip", "Accept", "application/json")
                : Map.of("Accept-Encoding", "gzip", "Accept", "application/json", "Content-Type", "application/json");
        return new Request(uri, headers, null, limit, upload);
    }

    boolean hasRangeHeader() {
        return headers.containsKey("Range");
    }

    Request withoutRangeHeader() {
        return new Request(uri, Map.of(), range, limit, upload);
    }
}
