package io.orcaclip.scan.internal.model;

import static io.orcaclip.scan.internal.ScanSetting.ONNX;

import io.orcaclip.scan.Model;
import io.orcaclip.scan.internal.store.ModelIdentity.OnnxFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** A model that is ready to run, with what it says of itself. */
public interface LoadedModel extends Model, AutoCloseable {
    /** Returns the name by which a scan knows it again. */
    String name();

    default @Nullable OnnxFile file() {
        return null;
    }

    /** Returns the rate that it must have, if it says. */
    default OptionalInt sampleRate() {
        return OptionalInt.empty();
    }

    /** Returns the samples that a window must have, if it says. */
    default OptionalInt frames() {
        return OptionalInt.empty();
    }

    /** Returns the names of its scores, or none if it does not say. */
    default List<String> classes() {
        return List.of();
    }

    @Override
    default void close() {}

    /** A function that a caller gave. */
    record Function(String name, Model model) implements LoadedModel {
        @Override
        public Output run(float[][] windows) {
            return model.run(windows);
        }
    }

    /** Loads ONNX Runtime too, which no other class does. See {@link OnnxModel} for the arguments. */
    static LoadedModel onnx(Path file, @Nullable String scores, @Nullable String embedding, int classes, int threads)
            throws IOException {
        try {
            Class.forName("ai.onnxruntime.OrtEnvironment", false, LoadedModel.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalArgumentException(
                    "An ONNX file needs ONNX Runtime, which this installation lacks. Get the jar of"
                            + " com.microsoft.onnxruntime:onnxruntime:1.24.2 from Maven Central, and set"
                            + " JAVA_OPTS=-Xbootclasspath/a:PATH_OF_THE_JAR. Python can also run the file with its"
                            + " package onnxruntime, in a function.",
                    e);
        }
        try {
            return new OnnxModel(file, scores, embedding, classes, threads);
        } catch (LinkageError e) {
            throw new IOException(
                    "ONNX Runtime does not load on this computer (" + e.getMessage() + "), so " + ONNX
                            + " cannot take a"
                            + " file here. It has no build for Intel Macs. Run the model as a function in Python.",
                    e);
        }
    }
}
