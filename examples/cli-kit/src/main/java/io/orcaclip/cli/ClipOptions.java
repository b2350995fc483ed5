package io.orcaclip.cli;

import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.GapPolicy;
import io.orcaclip.wav.SampleFormat;
import java.time.Duration;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say how a clip is cut, wherever it goes. */
public final class ClipOptions {
    @Option(
            names = "--gaps",
            paramLabel = "POLICY",
            description =
                    "Where audio is missing: fail (default), or silence, which fills in zeros and lists the gaps.")
    private GapPolicy gaps = GapPolicy.FAIL;

    @Option(names = "--format", paramLabel = "FORMAT", description = "The samples: s16 (default), s24 or f32.")
    private SampleFormat format = SampleFormat.S16;

    @Option(names = "--force", description = "Cut again, even if an intact clip is there.")
    private boolean force;

    @Option(names = "--max-clip-hours", paramLabel = "HOURS", description = "The longest clip to cut. Default: 24.")
    private @Nullable Double maxClipHours;

    /** Sets these options on a builder, and returns it. */
    public Clipper.Builder applyTo(Clipper.Builder builder) {
        if (maxClipHours != null) {
            if (!(maxClipHours > 0 && Double.isFinite(maxClipHours))) {
                throw new IllegalArgumentException("--max-clip-hours must be a number above 0, not " + maxClipHours);
            }
            builder.maxClipDuration(Duration.ofMillis(Math.round(maxClipHours * 3_600_000)));
        }
        return builder.onGap(gaps).format(format).force(force);
    }

    public GapPolicy gaps() {
        return gaps;
    }
}
