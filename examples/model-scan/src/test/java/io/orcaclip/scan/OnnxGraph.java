package io.orcaclip.scan;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Writes small ONNX files, by the field numbers of onnx.proto. The input is called "audio", and a size of -1 is free. */
final class OnnxGraph {
    private static final class Message {
        final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

        Message number(int field, long value) {
            varint(field << 3);
            varint(value);
            return this;
        }

        Message text(int field, String value) {
            return blob(field, value.getBytes(UTF_8));
        }

        Message part(int field, Message value) {
            return blob(field, value.bytes.toByteArray());
        }

        private Message blob(int field, byte[] value) {
            varint(field << 3 | 2);
            varint(value.length);
            bytes.writeBytes(value);
            return this;
        }

        private void varint(long value) {
            for (; (value & ~0x7fL) != 0; value >>>= 7) {
                bytes.write((int) ((value & 0x7f) | 0x80));
            }
            bytes.write((int) value);
        }
    }

    private final Message graph = new Message().text(2, "test");
    private final Message model = new Message().number(1, 7).part(8, new Message().number(2, 9));
    private final long[] input;

    OnnxGraph(long... input) {
        this.input = input;
        graph.part(11, tensor("audio", input));
    }

    /** Adds an output that is the first so many samples of each window. */
    OnnxGraph firstSamples(String name, int count) {
        Message node = new Message().text(1, "audio").text(2, name).text(4, "Slice");
        node.part(5, list("starts", 0)).part(5, list("ends", count)).part(5, list("axes", input.length - 1));
        long[] shape = input.clone();
        shape[shape.length - 1] = count;
        graph.part(1, node).part(12, tensor(name, shape));
        return this;
    }

    OnnxGraph states(String key, String value) {
        model.part(14, new Message().text(1, key).text(2, value));
        return this;
    }

    Path write(Path file) throws IOException {
        return Files.write(file, model.part(7, graph).bytes.toByteArray());
    }

    private static Message list(String name, long value) {
        return new Message().text(1, name).number(8, value).number(20, 7);
    }

    private static Message tensor(String name, long[] sizes) {
        var shape = new Message();
        for (int i = 0; i < sizes.length; i++) {
            shape.part(1, sizes[i] < 0 ? new Message().text(2, "free" + i) : new Message().number(1, sizes[i]));
        }
        return new Message()
                .text(1, name)
                .part(2, new Message().part(1, new Message().number(1, 1).part(2, shape)));
    }
}
