package io.orcaclip.scan.internal.model;

import static io.orcaclip.scan.internal.ScanSetting.CLASSES;
import static io.orcaclip.scan.internal.ScanSetting.EMBEDDING;
import static io.orcaclip.scan.internal.ScanSetting.SCORES;

import ai.onnxruntime.NodeInfo;
import ai.onnxruntime.OnnxJavaType;
import ai.onnxruntime.TensorInfo;
import io.orcaclip.scan.internal.store.ModelIdentity.OnnxFile;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Decides which of a file's outputs are its scores and its vectors. */
record OnnxOutputs(Path file, Map<String, NodeInfo> outputs) {
    private static final Logger LOG = LoggerFactory.getLogger(OnnxOutputs.class);
    private static final String VECTOR_NAMES = "(?i).*(emb|feat|vector|pool|hidden|latent).*";
    private static final String SCORE_NAMES = "(?i).*(score|logit|prob|label|class|pred|conf).*";
    /** More scores than this, without names, would fill the disk for nothing: Perch has 14,795. */
    private static final int MOST_UNNAMED_CLASSES = 1000;

    /** A name that is given is kept; null leaves the choice here. {@code classes} counts the names of classes. */
    OnnxFile choose(@Nullable String scores, @Nullable String embedding, int classes) {
        requireUsable(SCORES, scores);
        requireUsable(EMBEDDING, embedding);
        List<String> free = outputs.keySet().stream()
                .filter(name -> isUsable(name) && !name.equals(scores) && !name.equals(embedding))
                .toList();
        boolean isSole = free.size() == 1 && scores == null && embedding == null;
        String vectors = embedding != null ? embedding : only(free, EMBEDDING, name -> name.matches(VECTOR_NAMES));
        String chosenScores = scores != null
                ? scores
                : only(free, SCORES, name -> !name.equals(vectors) && seemsScores(name, classes));
        if (scores == null && !vectors.isEmpty() && classes == 0 && width(chosenScores) > MOST_UNNAMED_CLASSES) {
            LOG.warn(
                    "The {} scores in '{}' are not kept. To keep them, give {} or {}.",
                    width(chosenScores),
                    chosenScores,
                    CLASSES,
                    SCORES);
            chosenScores = "";
        }
        String path = file.toAbsolutePath().normalize().toString();
        if (!chosenScores.isEmpty() || !vectors.isEmpty()) {
            return new OnnxFile(path, chosenScores, vectors);
        }
        if (!isSole) {
            throw unclear(SCORES + " or " + EMBEDDING);
        }
        if (classes > 0) {
            return new OnnxFile(path, free.get(0), "");
        }
        LOG.warn(
                "The output '{}' is kept as vectors. If it holds scores, give {} or {}.", free.get(0), CLASSES, SCORES);
        return new OnnxFile(path, "", free.get(0));
    }

    /** Whether a shape is [batch], [batch, n] or the like with further sizes of 1. A size of -1 is free. */
    static boolean hasOneRowEach(long[] shape, int batch) {
        if (batch == 1) {
            return Arrays.stream(shape).filter(size -> size != 1).count() <= 1;
        }
        return shape.length > 0
                && (batch < 0 || shape[0] == batch)
                && Arrays.stream(shape).skip(1).filter(size -> size != 1).count() <= 1;
    }

    private boolean seemsScores(String name, int classes) {
        return name.matches(SCORE_NAMES) || width(name) == Math.max(1, classes);
    }

    private String only(List<String> names, String setting, Predicate<String> fits) {
        List<String> fitting = names.stream().filter(fits).toList();
        if (fitting.size() > 1) {
            throw unclear(setting);
        }
        return fitting.isEmpty() ? "" : fitting.get(0);
    }

    private void requireUsable(String setting, @Nullable String name) {
        if (name != null && !name.isEmpty() && !isUsable(name)) {
            throw unclear(setting + " (not '" + name + "')");
        }
    }

    /** An output of unknown shape has none here, and is checked when the model runs. */
    private boolean isUsable(String name) {
        TensorInfo tensor = tensor(name);
        return tensor != null
                && (tensor.type == OnnxJavaType.FLOAT || tensor.type == OnnxJavaType.FLOAT16)
                && (tensor.getShape().length == 0 || hasOneRowEach(tensor.getShape(), -1));
    }

    /** Returns the numbers for each window, or less than 1 if that is not known. */
    private long width(String name) {
        TensorInfo tensor = tensor(name);
        return tensor == null || tensor.getShape().length == 0
                ? 0
                : Arrays.stream(tensor.getShape()).skip(1).reduce(1, (a, b) -> a * b);
    }

    private @Nullable TensorInfo tensor(String name) {
        NodeInfo node = outputs.get(name);
        return node != null && node.getInfo() instanceof TensorInfo tensor ? tensor : null;
    }

    private IllegalArgumentException unclear(String setting) {
        return new IllegalArgumentException(file + " gives " + OnnxInput.describe(outputs) + ". A scan keeps outputs of"
                + " floats, [batch, n]. Name one with " + setting + ".");
    }
}
