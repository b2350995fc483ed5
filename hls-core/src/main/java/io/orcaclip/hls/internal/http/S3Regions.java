package io.orcaclip.hls.internal.http;

import io.orcaclip.hls.internal.Uris;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/**
 * Finds the region of a bucket that is addressed by path. For a bucket outside us-east-1, S3's global host answers
 * with a redirect that has no {@code Location} and only names the region. Thread-safe.
 */
final class S3Regions {
    private final Map<String, String> regionsByBucket = new ConcurrentHashMap<>();

    /** Returns the address at which to ask for a URI. */
    URI locate(URI uri) {
        String region = isGlobal(uri) ? regionsByBucket.get(bucket(uri)) : null;
        return region == null
                ? uri
                : URI.create("https://s3." + region + ".amazonaws.com/"
                        + uri.toString().substring(Uris.GLOBAL_S3.length()));
    }

    /** Returns whether a reply names the bucket's region, so that the request should be sent again. */
    boolean learnFrom(Reply reply) {
        String region = reply.header("x-amz-bucket-region");
        if (reply.status() != 301 || !isGlobal(reply.uri()) || !region.matches("[a-z]{2}(-[a-z]+)+-\\d+")) {
            return false;
        }
        regionsByBucket.put(bucket(reply.uri()), region);
        return true;
    }

    private static boolean isGlobal(URI uri) {
        return uri.toString().startsWith(Uris.GLOBAL_S3);
    }

    private static String bucket(URI uri) {
        return uri.getRawPath().split("/", -1)[1];
    }
}
