package io.orcaclip.scan.internal.model;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.TensorInfo;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.Collectors;

/**
 * The input of a waveform model: [samples], [batch, samples] or [batch, 1, samples].
 *
 * @param declared the shape in the file, where a free size is negative
 */
record OnnxInput(String name, long[] declared) {
    /** A fixed size below this is the side of a spectrogram or a picture, and no length of audio. */
    private static final int FEWEST_FRAMES = 1000;

    static OnnxInput of(Path file, Map<String, NodeInfo> inputs) {
        if (inputs.size() == 1) {
            NodeInfo only = inputs.values().iterator().next();
            if (only.getInfo() instanceof TensorInfo tensor
                    && tensor.type == OnnxJavaType.FLOAT
                    && isWaveform(tensor.getShape())) {
                return new OnnxInput(only.getName(), tensor.getShape());
            }
        }
        throw new IllegalArgumentException(
                file + " takes " + describe(inputs) + ", but a scan gives one input of floats,"
                        + " [batch, samples]. A model that needs a spectrogram or further inputs can run as a function in Python.");
    }

    private static boolean isWaveform(long[] shape) {
        boolean isMono = shape.length == 1 || shape.length == 2 || (shape.length == 3 && shape[1] == 1);
        return isMono && (shape[shape.length - 1] < 0 || shape[shape.length - 1] >= FEWEST_FRAMES);
    }

    OptionalInt frames() {
        return fixed(declared[declared.length - 1]);
    }

    OptionalInt batch() {
        return declared.length == 1 ? OptionalInt.of(1) : fixed(declared[0]);
    }

    long[] shape(int batch, int frames) {
        long[] shape = declared.clone();
        shape[0] = batch;
        shape[shape.length - 1] = frames;
        return shape;
    }

    private static OptionalInt fixed(long size) {
        return size > 0 ? OptionalInt.of(Math.toIntExact(size)) : OptionalInt.empty();
    }

    /** Such as "mel float [?, 80, 3000]". */
    static String describe(Map<String, NodeInfo> nodes) {
        return nodes.values().stream()
                .map(node -> node.getName()
                        + (node.getInfo() instanceof TensorInfo tensor
                                ? " " + tensor.type.clazz.getSimpleName() + " " + show(tensor.getShape())
                                : ""))
                .collect(Collectors.joining(" and "));
    }

    static String show(long[] shape) {
        return Arrays.toString(shape).replace("-1", "?");
    }
}
