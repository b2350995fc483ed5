package io.orcaclip.noise.internal.pipeline;

import io.orcaclip.clip.Clipper;
import io.orcaclip.noise.PsdSettings;
import java.time.Duration;

/** What the runs of one pipeline share. */
public record PipelineContext(Clipper clipper, RootMarker root, RowScale scale, int threads) {
    PsdSettings settings() {
        return root.settings();
    }

    AudioAnalyser analyser() {
        return new AudioAnalyser(settings(), scale, threads);
    }

    /** Returns how far beyond a row its audio can lie: a frame, and slack for blocks dated a little off. */
    Duration reach() {
        return Duration.ofMillis(Math.round(1000 / settings().deltaF()) + 500);
    }
}
