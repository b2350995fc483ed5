package io.orcaclip.worker.s3;

import io.orcaclip.clip.ClipStore;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/**
 * Keeps clips under a prefix of an S3 bucket. Each object carries its SHA-256, so a clip is checked without a
 * download, and shared files change by conditional writes, so that several jobs may fill one prefix.
 */
public final class S3Store implements ClipStore {
    private static final int UPDATE_ATTEMPTS = 40;

    private final S3Location location;
    private final Supplier<S3Client> connect;
    private final long partBytes;
    private final Object[] updating = new Object[64];
    private @Nullable S3Client client;

    S3Store(S3Location location, Supplier<S3Client> connect, long partBytes) {
        this.location = location;
        this.connect = connect;
        this.partBytes = partBytes;
        Arrays.setAll(updating, i -> new Object());
    }

    /**
     * A store at {@code s3://bucket/prefix}, with the AWS SDK's standard credentials, region and endpoint. Nothing is
     * looked up or sent until the first read or write. The prefix is plain text, as for the AWS command line: a
     * space or a percent sign in it needs no escape.
     */
    public static ClipStore at(String location) {
        // Not a method reference, which would load the SDK even for a dry run.
        return new S3Store(S3Location.of(location), () -> S3Clients.standard(), 64L << 20);
    }

    @Override
    public URI uri(String key) {
        return location.uri(key);
    }

    @Override
    public Optional<InputStream> open(String key) throws IOException {
        try {
            return Optional.of(
                    client().getObject(get -> get.bucket(location.bucket()).key(location.objectKey(key))));
        } catch (NoSuchKeyException e) {
            return Optional.empty();
        } catch (SdkException e) {
            throw S3Clients.explain(e, uri(key));
        }
    }

    /** An object that was put there by other means has no stored checksum, and is read. */
    @Override
    public boolean holds(String key, String sha256) throws IOException {
        try {
            String stored = client().headObject(
                            head -> head.bucket(location.bucket()).key(location.objectKey(key)))
                    .metadata()
                    .get(Upload.SHA256);
            return stored == null ? ClipStore.super.holds(key, sha256) : stored.equals(sha256);
        } catch (NoSuchKeyException e) {
            return false;
        } catch (SdkException e) {
            throw S3Clients.explain(e, uri(key));
        }
    }

    @Override
    public void write(String key, Content content) throws IOException {
        try (Spool spool = Spool.of(content)) {
            upload(key, spool).send(partBytes);
        } catch (SdkException e) {
            throw S3Clients.explain(e, uri(key));
        }
    }

    @Override
    public void update(String key, Update update) throws IOException {
        // Threads of one process take turns, which spares them each other's conflicts.
        synchronized (updating[Math.floorMod(key.hashCode(), updating.length)]) {
            try {
                for (int attempt = 1; attempt <= UPDATE_ATTEMPTS; attempt++) {
                    if (tryUpdate(key, update)) return;
                    Thread.sleep(ThreadLocalRandom.current().nextLong(50L << Math.min(attempt, 6)));
                }
            } catch (SdkException e) {
                throw S3Clients.explain(e, uri(key));
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
                throw new IOException("interrupted", e);
            }
        }
        throw new IOException("other writers changed it first, " + UPDATE_ATTEMPTS + " times. Run the command again.");
    }

    private boolean tryUpdate(String key, Update update) throws IOException {
        byte[] current = new byte[0];
        String etag = null;
        try {
            var object = client().getObjectAsBytes(
                            get -> get.bucket(location.bucket()).key(location.objectKey(key)));
            current = object.asByteArrayUnsafe();
            etag = object.response().eTag();
        } catch (NoSuchKeyException absent) {
            // The write below then insists that it still is.
        }
        byte[] next = update.apply(current);
        if (Arrays.equals(current, next)) return true;
        try (Spool spool = Spool.of(out -> out.write(next))) {
            upload(key, spool).sendIfUnchanged(etag);
            return true;
        } catch (S3Exception e) {
            // 412: changed since it was read. 409: being changed now. No such key: deleted since.
            if (e.statusCode() == 412 || e.statusCode() == 409 || e instanceof NoSuchKeyException) return false;
            throw e;
        }
    }

    private Upload upload(String key, Spool spool) {
        return new Upload(client(), location.bucket(), location.objectKey(key), spool);
    }

    private synchronized S3Client client() {
        if (client == null) client = connect.get();
        return client;
    }

    @Override
    public String toString() {
        return uri("").toString();
    }
}
