package io.orcaclip.noise.psd;

import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Feed;
import io.orcaclip.noise.PsdSettings;
import java.time.Duration;

/** What the runs of one pipeline share. */
record Parts(Clipper clipper, RootSettings root, Recipe recipe, int threads) {
    PsdSettings settings() {
        return root.settings();
    }

    Analyser analyser() {
        return new Analyser(settings(), recipe, threads);
    }

    HourFiles files(Feed feed) {
        return new HourFiles(root.store(), root.duck(), settings(), feed, Origins.nameOf(clipper.archive()));
    }

    /** Returns how far beyond a row its audio can lie: a frame, and slack for blocks dated a little off. */
    Duration reach() {
        return Duration.ofMillis(Math.round(1000 / settings().deltaF()) + 500);
    }
}
