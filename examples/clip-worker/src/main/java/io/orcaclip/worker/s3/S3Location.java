package io.orcaclip.worker.s3;

import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A bucket, and a prefix that is empty or ends in a slash. */
record S3Location(String bucket, String prefix) {
    private static final Pattern FORM = Pattern.compile("(?i)s3://([a-z0-9][a-z0-9._-]{1,254})(/\\P{Cc}*)?");

    static S3Location of(String uri) {
        Matcher parts = FORM.matcher(uri);
        if (!parts.matches()) {
            throw new IllegalArgumentException("'" + uri + "' is not like s3://bucket/prefix. For a server other than"
                    + " AWS, put its address in AWS_ENDPOINT_URL.");
        }
        String prefix = (Objects.toString(parts.group(2), "") + "/").replaceAll("/+", "/");
        if (prefix.contains("/./") || prefix.contains("/../")) {
            throw new IllegalArgumentException("'" + uri + "' has . or .. in its prefix; spell the prefix out");
        }
        return new S3Location(parts.group(1), prefix.substring(1));
    }

    String objectKey(String key) {
        return prefix + key;
    }

    URI uri(String key) {
        try {
            return new URI("s3", bucket, "/" + objectKey(key), null, null);
        } catch (URISyntaxException e) {
            throw new IllegalArgumentException("'" + key + "' is not a valid key", e);
        }
    }
}
