package io.orcaclip.hls.internal.transport;

import io.orcaclip.hls.internal.FilePart;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.Flow;
import org.jspecify.annotations.Nullable;

/** Collects one response up to a size limit, and notes when bytes last came, so that a stall can be seen. */
final class BoundedBody implements HttpResponse.BodyHandler<byte[]>, HttpResponse.BodySubscriber<byte[]> {
    private static final int CHUNK = 1 << 16;

    private final FilePart resource;
    private final SizeLimit limit;
    private final long mostKept;
    private final CompletableFuture<byte[]> result = new CompletableFuture<>();
    private final List<ByteBuffer> chunks = new ArrayList<>();
    private Flow.@Nullable Subscription subscription;
    private volatile long lastProgressNanos = System.nanoTime();
    private volatile long largestSize;
    private long announced;
    private long toSkip;
    private long wanted = Long.MAX_VALUE;
    private long size;

    /** Of a body that does not announce its size, only so much is kept. A larger one is merely counted. */
    BoundedBody(FilePart resource, SizeLimit limit, long mostKept) {
        this.mostKept = mostKept;
        this.resource = resource;
        this.limit = limit;
    }

    long lastProgressNanos() {
        return lastProgressNanos;
    }

    /** Returns the size of a body that was counted and not kept. */
    OptionalLong countedSize() {
        return announced == 0 && size > mostKept ? OptionalLong.of(size) : OptionalLong.empty();
    }

    void throwIfTooLarge() {
        limit.check(largestSize, resource.uri());
    }

    @Override
    public HttpResponse.BodySubscriber<byte[]> apply(HttpResponse.ResponseInfo response) {
        lastProgressNanos = System.nanoTime();
        if (response.statusCode() != 200 && response.statusCode() != 206) {
            return HttpResponse.BodySubscribers.replacing(new byte[0]);
        }
        announced = response.headers().firstValueAsLong("Content-Length").orElse(0);
        if (response.statusCode() == 200 && resource.range().isPresent()) {
            // The server ignored the range and sends the whole file.
            toSkip = resource.range().get().offset();
            wanted = resource.range().get().length();
            announced = wanted;
        }
        largestSize = announced;
        return this;
    }

    @Override
    public void onSubscribe(Flow.Subscription subscription) {
        this.subscription = subscription;
        if (!stopIfFull()) {
            subscription.request(Long.MAX_VALUE);
        }
    }

    @Override
    public void onNext(List<ByteBuffer> buffers) {
        if (result.isDone()) {
            return;
        }
        lastProgressNanos = System.nanoTime();
        for (ByteBuffer buffer : buffers) {
            int skipped = (int) Math.min(toSkip, buffer.remaining());
            toSkip -= skipped;
            buffer.position(buffer.position() + skipped);
            while (buffer.hasRemaining() && size < wanted) {
                ByteBuffer chunk = chunkWithRoom();
                int count = (int) Math.min(wanted - size, Math.min(chunk.remaining(), buffer.remaining()));
                buffer.get(chunk.array(), chunk.arrayOffset() + chunk.position(), count);
                chunk.position(chunk.position() + count);
                size += count;
            }
        }
        if (countedSize().isPresent()) {
            chunks.clear();
        }
        largestSize = Math.max(announced, size);
        stopIfFull();
    }

    private ByteBuffer chunkWithRoom() {
        if (chunks.isEmpty() || !chunks.get(chunks.size() - 1).hasRemaining()) {
            chunks.add(ByteBuffer.allocate(chunks.isEmpty() && announced > 0 ? (int) announced : CHUNK));
        }
        return chunks.get(chunks.size() - 1);
    }

    private boolean stopIfFull() {
        if (largestSize > limit.bytes()) {
            onError(new IOException("the body is too large"));
        } else if (size == wanted) {
            onComplete();
        } else {
            return false;
        }
        Objects.requireNonNull(subscription).cancel();
        return true;
    }

    @Override
    public void onError(Throwable error) {
        chunks.clear();
        result.completeExceptionally(error);
    }

    @Override
    public void onComplete() {
        if (countedSize().isPresent()) {
            result.complete(new byte[0]);
        } else if (chunks.size() == 1 && !chunks.get(0).hasRemaining()) {
            result.complete(chunks.get(0).array());
        } else if (!result.isDone()) {
            ByteBuffer all = ByteBuffer.allocate((int) size);
            chunks.forEach(chunk -> all.put(chunk.flip()));
            result.complete(all.array());
        }
    }

    @Override
    public CompletionStage<byte[]> getBody() {
        return result;
    }
}
