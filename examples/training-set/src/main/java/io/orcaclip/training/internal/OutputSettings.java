package io.orcaclip.training.internal;

import io.orcaclip.training.AudioType;
import io.orcaclip.training.Layout;

/** The settings that decide how a set is written. {@code TrainingSet}'s setters describe them. */
public record OutputSettings(
        Layout layout,
        AudioType audio,
        int shardSize,
        boolean replace,
        boolean cutAgain,
        String sourceName,
        String command) {}
