package io.orcaclip.python;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import io.orcaclip.hls.Gap;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.FloatBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.Semaphore;

/** The replies of one call. Sending waits while Python has not taken the earlier ones, which keeps memory flat. */
final class Replies {
    private static final JsonFactory JSON = new JsonFactory();
    /** About one batch of the usual size, so that decoding goes on while a model works. */
    private static final int MEGABYTES_AHEAD = 32;

    /** Writes the members of a reply. */
    @FunctionalInterface
    interface Fields {
        void writeTo(JsonGenerator json) throws IOException;
    }

    private final long id;
    private final ReplyWriter writer;
    private final Semaphore room = new Semaphore(MEGABYTES_AHEAD);
    private final Queue<Integer> megabytesNotTaken = new ConcurrentLinkedQueue<>();
    private final BlockingQueue<Request> answers = new LinkedBlockingQueue<>();

    Replies(long id, ReplyWriter writer) {
        this.id = id;
        this.writer = writer;
    }

    void send(Fields fields) throws IOException, InterruptedException {
        send(fields, List.of());
    }

    void send(Fields fields, List<FloatBuffer> samples) throws IOException, InterruptedException {
        var bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = JSON.createGenerator(bytes)) {
            json.writeStartObject();
            json.writeNumberField("id", id);
            fields.writeTo(json);
            json.writeEndObject();
        }
        int megabytes = (int) Math.min(MEGABYTES_AHEAD, 1 + ReplyWriter.count(samples) * Float.BYTES / (1 << 20));
        room.acquire(megabytes);
        megabytesNotTaken.add(megabytes);
        writer.write(bytes.toByteArray(), samples);
    }

    void sendDone() throws IOException, InterruptedException {
        send(json -> json.writeBooleanField("done", true));
    }

    /** Sends a reply, and waits for Python's answer to it. For one thread at a time. */
    Request ask(Fields fields, List<FloatBuffer> samples) throws IOException, InterruptedException {
        send(fields, samples);
        return answers.take();
    }

    void answered(Request answer) {
        answers.add(answer);
    }

    void oldestWasTaken() {
        room.release(megabytesNotTaken.remove());
    }

    static long microseconds(Instant time) {
        return time.getEpochSecond() * 1_000_000 + (time.getNano() + 500) / 1000;
    }

    static void writeGaps(JsonGenerator json, List<Gap> gaps) throws IOException {
        json.writeArrayFieldStart("gaps");
        for (Gap gap : gaps) {
            json.writeStartObject();
            json.writeNumberField("start", microseconds(gap.start()));
            json.writeNumberField("end", microseconds(gap.end()));
            json.writeStringField("reason", gap.reason().code());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    static void writePair(JsonGenerator json, long first, long second) throws IOException {
        json.writeArray(new long[] {first, second}, 0, 2);
    }
}
