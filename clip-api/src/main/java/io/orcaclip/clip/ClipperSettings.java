package io.orcaclip.clip;

import io.orcaclip.clip.internal.store.ClipParams;
import io.orcaclip.clip.internal.store.Json;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Limits;
import io.orcaclip.hls.internal.TimeSource;
import io.orcaclip.wav.SampleFormat;
import java.net.URI;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The setters of {@link Clipper.Builder}, and what they have set. */
abstract sealed class ClipperSettings implements Cloneable permits Clipper.Builder {
    Archive archive = ClipParams.DEFAULTS.archive();
    ClipStore store = ClipStore.directory(Path.of("out"));
    GapPolicy onGap = GapPolicy.FAIL;
    private @Nullable Duration clockOffset;
    private @Nullable Channel channel;
    int sampleRate = ClipParams.DEFAULTS.sampleRate();
    SampleFormat format = ClipParams.DEFAULTS.format();

    @Nullable
    Decoder decoder;

    @Nullable
    Path ffmpeg;

    int threads = Runtime.getRuntime().availableProcessors();
    boolean force;
    Limits limits = Limits.defaults();

    @Nullable
    Path cache;

    long cacheBytes;
    Duration maxClipDuration = Duration.ofHours(24);
    Duration patience = Duration.ofSeconds(30);

    @Nullable
    URI baseUrl;

    TimeSource time = TimeSource.SYSTEM;

    /** Sets where the audio is. The default is {@link Archive#orcasound()}. */
    public Clipper.Builder archive(Archive archive) {
        this.archive = Objects.requireNonNull(archive);
        return builder();
    }

    /** Sets where clips go. The default is the folder {@code out} in the working directory. */
    public Clipper.Builder store(ClipStore store) {
        this.store = Objects.requireNonNull(store);
        return builder();
    }

    /** Sets what a gap does. The default is {@link GapPolicy#FAIL}. */
    public Clipper.Builder onGap(GapPolicy policy) {
        this.onGap = Objects.requireNonNull(policy);
        return builder();
    }

    /**
     * Sets how long after its folder's epoch undated audio starts, up to an hour either way. The default is 2 s, a
     * node's start-up delay; zero gives the clock of Orcasound's web player. It never applies on top of dates.
     */
    public Clipper.Builder clockOffset(Duration offset) {
        this.clockOffset = inRange("clock offset", offset, Duration.ofHours(-1), Duration.ofHours(1));
        return builder();
    }

    /** Returns the clock offset if one was set, even to the default. */
    public Optional<Duration> clockOffset() {
        return Optional.ofNullable(clockOffset);
    }

    /** Returns the channels to keep if they were set, even to the default. */
    public Optional<Channel> channel() {
        return Optional.ofNullable(channel);
    }

    /** Sets the channels to keep. The default is {@link Channel#MIX}. */
    public Clipper.Builder channel(Channel channel) {
        this.channel = Objects.requireNonNull(channel);
        return builder();
    }

    /** Sets the output's frames in a second, from 1,000 to 384,000. The default is 48,000, as Orcasound streams. */
    public Clipper.Builder sampleRate(int hertz) {
        this.sampleRate = checkedRate(hertz);
        return builder();
    }

    /** Sets how a WAV stores samples. The default is {@link SampleFormat#S16}. Streams are always floats. */
    public Clipper.Builder format(SampleFormat format) {
        this.format = Objects.requireNonNull(format);
        return builder();
    }

    /** Sets the sample rate, the channel, the format and the clock offset to those with which a clip was cut. */
    public Clipper.Builder settingsOf(ClipMetadata clip) {
        ClipParams own = ClipParams.of(clip);
        return sampleRate(own.sampleRate())
                .channel(own.channel())
                .format(own.format())
                .clockOffset(own.clockOffset());
    }

    /** Insists on one decoder. By default the embedded one is used, and the process one where no natives load. */
    public Clipper.Builder decoder(Decoder decoder) {
        this.decoder = Objects.requireNonNull(decoder);
        return builder();
    }

    /**
     * Sets the program for {@link Decoder#PROCESS}. By default it is looked for on PATH. This does not choose that
     * decoder, and the log warns if the program goes unused.
     */
    public Clipper.Builder ffmpeg(Path program) {
        this.ffmpeg = Objects.requireNonNull(program);
        return builder();
    }

    /** Sets how many segments are decoded at once, from 1 to 1,024. The default is one for each processor. */
    public Clipper.Builder threads(int threads) {
        this.threads = inRange("number of threads", threads, 1, 1024);
        return builder();
    }

    /** Sets whether to cut a clip again although the store has it intact. The default is false. */
    public Clipper.Builder force(boolean force) {
        this.force = force;
        return builder();
    }

    /** As {@link #cache(Path, long)}, with a bound of {@link Clipper.Builder#DEFAULT_CACHE_BYTES}. */
    public Clipper.Builder cache(Path folder) {
        return cache(folder, Clipper.Builder.DEFAULT_CACHE_BYTES);
    }

    /**
     * Keeps what is downloaded in a folder, so that the same audio can be cut again, at any rate, without a request.
     * For audio over two days old that also works offline. Any number of clippers, processes and archives may share
     * the folder. If it cannot be written, the log warns and downloads go on. By default there is no cache.
     *
     * @param maxBytes the bound, beyond which what was used longest ago is dropped
     */
    public Clipper.Builder cache(Path folder, long maxBytes) {
        if (maxBytes < 1) {
            throw new IllegalArgumentException("The cache's bound must be at least 1 byte, not " + maxBytes + ".");
        }
        this.cache = Objects.requireNonNull(folder);
        this.cacheBytes = maxBytes;
        return builder();
    }

    /** Sets the bounds on playlists, segments and requests. The default is {@link Limits#defaults()}. */
    public Clipper.Builder limits(Limits limits) {
        this.limits = Objects.requireNonNull(limits);
        return builder();
    }

    /** Sets the longest clip, from a second to ten years. The default is 24 hours. Streams have no limit. */
    public Clipper.Builder maxClipDuration(Duration longest) {
        this.maxClipDuration = inRange("clip limit", longest, Duration.ofSeconds(1), Duration.ofDays(3653));
        return builder();
    }

    /**
     * Sets how long {@link Clipper#follow} waits for a late segment before it reports a gap, and for any segment
     * before it reports a quiet node, from 100 ms to a day. The default is 30 s.
     */
    public Clipper.Builder patience(Duration patience) {
        this.patience = inRange("patience", patience, Duration.ofMillis(100), Duration.ofDays(1));
        return builder();
    }

    /** Sets the public address of the store's root, for the URLs in pairs. By default they are the store's own. */
    public Clipper.Builder baseUrl(URI root) {
        if (!root.isAbsolute() || root.isOpaque() || root.getRawQuery() != null || root.getRawFragment() != null) {
            throw new IllegalArgumentException(
                    "The base URL must be a folder's full address, such as https://example.org/audio/, not '" + root
                            + "'.");
        }
        this.baseUrl = root;
        return builder();
    }

    /** For tests. */
    Clipper.Builder time(TimeSource time) {
        this.time = time;
        return builder();
    }

    /** Returns a builder with these settings, to change without changing this one. */
    public Clipper.Builder copy() {
        try {
            return (Clipper.Builder) clone();
        } catch (CloneNotSupportedException e) {
            throw new AssertionError(e);
        }
    }

    private Clipper.Builder builder() {
        return (Clipper.Builder) this;
    }

    static int checkedRate(int hertz) {
        return inRange("sample rate in Hz", hertz, 1_000, 384_000);
    }

    private static <T extends Comparable<T>> T inRange(String name, T value, T least, T most) {
        if (value.compareTo(least) < 0 || value.compareTo(most) > 0) {
            throw new IllegalArgumentException("The " + name + " must be from " + show(least) + " to " + show(most)
                    + ", not " + show(value) + ".");
        }
        return value;
    }

    private static String show(Object value) {
        return value instanceof Duration duration ? Json.seconds(duration) + " s" : value.toString();
    }
}
