package io.orcaclip.scan.internal.model;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OnnxValue;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtLoggingLevel;
import ai.onnxruntime.OrtSession;
import io.orcaclip.cli.Sha256;
import io.orcaclip.scan.internal.store.ModelIdentity.OnnxFile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A waveform model in an ONNX file, run on the processor. Thread-safe. */
final class OnnxModel implements LoadedModel {
    private final OrtEnvironment runtime = OrtEnvironment.getEnvironment(OrtLoggingLevel.ORT_LOGGING_LEVEL_FATAL);
    private final Path path;
    private final String name;
    private final OrtSession session;
    private final OnnxInput input;
    private final OnnxMetadata metadata;
    private final OnnxFile outputs;

    /**
     * Loads a file.
     *
     * @param scores the name of that output, or empty for none, or null to choose; likewise {@code embedding}
     * @param classes how many names of classes the user gave
     */
    OnnxModel(Path path, @Nullable String scores, @Nullable String embedding, int classes, int threads)
            throws IOException {
        this.path = path;
        this.name = "sha256:" + checksum(path);
        try (var options = new OrtSession.SessionOptions()) {
            runtime.setTelemetry(false);
            options.setIntraOpNumThreads(threads);
            // Idle threads would otherwise spin, and take the cores from the decoder.
            options.addConfigEntry("session.intra_op.allow_spinning", "0");
            session = runtime.createSession(path.toString(), options);
        } catch (OrtException e) {
            throw new IllegalArgumentException(path + " is no ONNX model that can be loaded: " + e.getMessage(), e);
        }
        try {
            input = OnnxInput.of(path, session.getInputInfo());
            metadata = new OnnxMetadata(path, session.getMetadata().getCustomMetadata());
            int named = classes > 0 ? classes : metadata.classes().size();
            outputs = new OnnxOutputs(path, session.getOutputInfo()).choose(scores, embedding, named);
        } catch (OrtException | IllegalArgumentException e) {
            close();
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }

    private static String checksum(Path file) throws IOException {
        if (Files.isDirectory(file)) {
            throw new IllegalArgumentException(file + " is a folder. Name the .onnx file.");
        }
        try (var in = new DigestInputStream(Files.newInputStream(file), Sha256.digest())) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public OnnxFile file() {
        return outputs;
    }

    @Override
    public OptionalInt sampleRate() {
        return metadata.sampleRate();
    }

    @Override
    public OptionalInt frames() {
        return input.frames();
    }

    @Override
    public List<String> classes() {
        return outputs.scores().isEmpty() ? List.of() : metadata.classes();
    }

    @Override
    public Output run(float[][] windows) {
        int batch = input.batch().orElse(windows.length);
        int frames = windows[0].length;
        List<float[]> scores = new ArrayList<>();
        List<float[]> vectors = new ArrayList<>();
        var wanted = new HashSet<>(List.of(outputs.scores(), outputs.embedding()));
        wanted.remove("");
        for (int from = 0; from < windows.length; from += batch) {
            FloatBuffer samples = FloatBuffer.allocate(batch * frames);
            for (int i = 0; i < batch; i++) {
                // A batch of fixed size is filled up with its last window.
                samples.put(windows[Math.min(from + i, windows.length - 1)]);
            }
            try (var tensor = OnnxTensor.createTensor(runtime, samples.flip(), input.shape(batch, frames));
                    OrtSession.Result result = session.run(Map.of(input.name(), tensor), wanted)) {
                result.get(outputs.scores()).ifPresent(value -> addRows(value, batch, scores));
                result.get(outputs.embedding()).ifPresent(value -> addRows(value, batch, vectors));
            } catch (OrtException e) {
                throw new IllegalArgumentException(
                        path + " failed on windows of " + frames + " samples: " + e.getMessage(), e);
            }
        }
        return new Output(first(windows.length, scores), first(windows.length, vectors));
    }

    private void addRows(OnnxValue value, int batch, List<float[]> rows) {
        var tensor = (OnnxTensor) value;
        FloatBuffer numbers = tensor.getFloatBuffer();
        long[] shape = tensor.getInfo().getShape();
        if (!OnnxOutputs.hasOneRowEach(shape, batch)) {
            throw new IllegalArgumentException(path + " gives " + OnnxInput.show(shape) + " for " + batch + " windows,"
                    + " and a scan needs one row for each. Pool that output in the graph, or in a function in Python.");
        }
        int width = numbers.remaining() / batch;
        for (int i = 0; i < batch; i++) {
            float[] row = new float[width];
            numbers.get(row);
            rows.add(row);
        }
    }

    private static float @Nullable [][] first(int count, List<float[]> rows) {
        return rows.isEmpty() ? null : rows.subList(0, count).toArray(float[][]::new);
    }

    @Override
    public void close() {
        try {
            session.close();
        } catch (OrtException e) {
            throw new IllegalStateException("ONNX Runtime could not release " + path, e);
        }
    }
}
