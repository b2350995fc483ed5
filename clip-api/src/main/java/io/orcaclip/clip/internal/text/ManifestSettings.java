package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Feed;
import java.time.Duration;
import java.time.ZoneId;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the user has said about a manifest. {@code Manifest.Reader} documents and checks each setting. */
public final class ManifestSettings {
    /** The chosen column for each field. Empty means no column. */
    public final Map<Manifest.Field, String> columns = new EnumMap<>(Manifest.Field.class);

    public @Nullable ZoneId zone;
    public Manifest.@Nullable DateOrder order;
    public @Nullable Feed feed;
    public @Nullable Duration duration;
    public Duration before = Duration.ZERO;
    public Duration after = Duration.ZERO;
    public @Nullable String caption;
    public int maxRows = 1_000_000;

    /** These settings, unless they contradict each other. */
    public ManifestSettings checked() {
        if (duration == null || !widensPoints()) return this;
        throw new IllegalArgumentException("give " + ManifestParser.LENGTH_SETTINGS + ", not both");
    }

    /** Whether a point in time becomes a window. */
    boolean widensPoints() {
        return !before.isZero() || !after.isZero();
    }
}
