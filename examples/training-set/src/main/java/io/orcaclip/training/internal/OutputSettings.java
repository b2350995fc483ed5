package io.orcaclip.training.internal;

import io.orcaclip.training.AudioType;
import io.orcaclip.training.Layout;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** The settings that decide how a set is written. {@code TrainingSet}'s setters describe them. */
public record OutputSettings(
        Layout layout,
        AudioType audio,
        int shardSize,
        @Nullable Path keepTest,
        boolean replace,
        boolean cutAgain,
        boolean allowFailures,
        String command) {}
