package io.orcaclip.python;

import io.orcaclip.cli.Background;
import io.orcaclip.scan.Model;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.Base64;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** A function in the Python process. It gets one batch at a time. */
final class PythonModel implements Model {
    private final Replies replies;
    private final Lock turn = new ReentrantLock(true);

    PythonModel(Replies replies) {
        this.replies = replies;
    }

    @Override
    public Output run(float[][] windows) {
        try {
            turn.lockInterruptibly();
            try {
                Request answer = replies.ask(
                        json -> json.writeNumberField("windows", windows.length),
                        Arrays.stream(windows).map(FloatBuffer::wrap).toList());
                if (answer.fields().containsKey("failed")) {
                    throw new IllegalArgumentException("The model raised an exception.");
                }
                return new Output(
                        answer.optional("scores", text -> rows(text, windows.length))
                                .orElse(null),
                        answer.optional("embedding", text -> rows(text, windows.length))
                                .orElse(null));
            } finally {
                turn.unlock();
            }
        } catch (InterruptedException e) {
            throw Background.cancelled();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Reads a table of so many rows of floats. */
    static float[][] rows(String base64, int count) {
        FloatBuffer numbers = ByteBuffer.wrap(Base64.getDecoder().decode(base64))
                .order(ByteOrder.LITTLE_ENDIAN)
                .asFloatBuffer();
        float[][] rows = new float[count][numbers.remaining() / count];
        Arrays.stream(rows).forEach(numbers::get);
        return rows;
    }
}
