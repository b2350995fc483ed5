package io.orcaclip.worker.s3;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.PutObjectRequest;

/** Sends one object. It appears whole or not at all, and the server checks each request against its MD5. */
record Upload(S3Client s3, String bucket, String key, Spool spool) {
    /** The user metadata that holds the object's SHA-256, in hex. */
    static final String SHA256 = "sha256";

    private static final int MOST_PARTS = 10_000;

    /** In parts if it is larger than {@code partBytes}: one request may carry 5 GB, less than a day of audio. */
    void send(long partBytes) throws IOException {
        if (spool.size() <= partBytes) {
            s3.putObject(put().build(), body(0, spool.size()));
        } else {
            sendParts(Math.max(partBytes, spool.size() / MOST_PARTS + 1));
        }
    }

    /** Fails with status 412 unless the object still has this ETag or, given null, still does not exist. */
    void sendIfUnchanged(@Nullable String etag) throws IOException {
        s3.putObject((etag == null ? put().ifNoneMatch("*") : put().ifMatch(etag)).build(), body(0, spool.size()));
    }

    private PutObjectRequest.Builder put() throws IOException {
        return PutObjectRequest.builder()
                .bucket(bucket)
                .key(key)
                .contentType(contentType())
                .metadata(metadata())
                .contentMD5(md5(0, spool.size()));
    }

    private void sendParts(long partBytes) throws IOException {
        Map<String, String> metadata = metadata();
        String id = s3.createMultipartUpload(create -> create.bucket(bucket)
                        .key(key)
                        .contentType(contentType())
                        .metadata(metadata))
                .uploadId();
        boolean complete = false;
        try {
            List<CompletedPart> parts = new ArrayList<>();
            for (long from = 0; from < spool.size(); from += partBytes) {
                long length = Math.min(partBytes, spool.size() - from);
                int number = parts.size() + 1;
                String md5 = md5(from, length);
                String etag = s3.uploadPart(
                                part -> part.bucket(bucket)
                                        .key(key)
                                        .uploadId(id)
                                        .partNumber(number)
                                        .contentMD5(md5),
                                body(from, length))
                        .eTag();
                parts.add(CompletedPart.builder().partNumber(number).eTag(etag).build());
            }
            s3.completeMultipartUpload(
                    end -> end.bucket(bucket).key(key).uploadId(id).multipartUpload(all -> all.parts(parts)));
            complete = true;
        } finally {
            if (!complete) abort(id);
        }
    }

    /** Parts are billed until they are aborted, and the SDK sends nothing from an interrupted thread. */
    private void abort(String id) {
        boolean interrupted = Thread.interrupted();
        try {
            s3.abortMultipartUpload(abort -> abort.bucket(bucket).key(key).uploadId(id));
        } catch (SdkException e) {
            LoggerFactory.getLogger(Upload.class)
                    .warn("Parts of {} stay in the bucket {}: {}", key, bucket, e.getMessage());
        } finally {
            if (interrupted) Thread.currentThread().interrupt();
        }
    }

    private RequestBody body(long from, long length) {
        return RequestBody.fromContentProvider(() -> spool.read(from, length), length, contentType());
    }

    private Map<String, String> metadata() throws IOException {
        return Map.of(SHA256, HexFormat.of().formatHex(spool.digest("SHA-256", 0, spool.size())));
    }

    private String md5(long from, long length) throws IOException {
        return Base64.getEncoder().encodeToString(spool.digest("MD5", from, length));
    }

    private String contentType() {
        return switch (key.substring(key.lastIndexOf('.') + 1)) {
            case "wav" -> "audio/wav";
            case "json" -> "application/json";
            case "jsonl" -> "application/x-ndjson";
            case "csv" -> "text/csv; charset=utf-8";
            default -> "application/octet-stream";
        };
    }
}
