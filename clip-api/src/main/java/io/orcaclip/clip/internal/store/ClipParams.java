package io.orcaclip.clip.internal.store;

import io.orcaclip.clip.Channel;
import io.orcaclip.clip.ClipMetadata;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Feed;
import io.orcaclip.hls.Window;
import io.orcaclip.hls.internal.Sha256;
import io.orcaclip.hls.internal.timeline.ArchiveReader;
import io.orcaclip.wav.SampleFormat;
import io.orcaclip.wav.WavFormat;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** Everything, beside feed and window, that decides which samples a clip has. It gives the clip its id and its key. */
public record ClipParams(int sampleRate, SampleFormat format, Channel channel, Duration clockOffset, Archive archive) {
    public static final ClipParams DEFAULTS = new ClipParams(
            48_000, SampleFormat.S16, Channel.MIX, ArchiveReader.USUAL_CLOCK_OFFSET, Archive.orcasound());

    private static final DateTimeFormatter DAY =
            DateTimeFormatter.ofPattern("uuuu/MM/dd", Locale.ROOT).withZone(ZoneOffset.UTC);
    private static final DateTimeFormatter STAMP =
            DateTimeFormatter.ofPattern("uuuuMMdd'T'HHmmss", Locale.ROOT).withZone(ZoneOffset.UTC);

    WavFormat wavFormat() {
        return new WavFormat(sampleRate, channel.count(), format);
    }

    /** Returns the members in sorted order. A mirror of an archive holds the same audio; another playlist does not. */
    Map<String, Object> toJson() {
        Map<String, Object> json = new TreeMap<>();
        json.put("channel", channel.name().toLowerCase(Locale.ROOT));
        json.put("clock_offset_s", Json.seconds(clockOffset));
        json.put("format", format.name().toLowerCase(Locale.ROOT));
        json.put("samplerate_hz", sampleRate);
        if (archive.isPlaylist()) {
            json.put("playlist", archive.uri());
            archive.playlistStart().ifPresent(start -> json.put("playlist_start", start));
        }
        return json;
    }

    /** Returns the parameters in a sidecar, for the default archive. Throws {@link IllegalArgumentException} if any is absent. */
    public static ClipParams of(ClipMetadata clip) {
        try {
            var json = Json.parseObject(clip.toJson()).get("params") instanceof Map<?, ?> map ? map : Map.of();
            UnaryOperator<String> member =
                    name -> String.valueOf(json.get(name)).toUpperCase(Locale.ROOT);
            return new ClipParams(
                    clip.sampleRate(),
                    SampleFormat.valueOf(member.apply("format")),
                    Channel.valueOf(member.apply("channel")),
                    Duration.ofNanos(new BigDecimal(member.apply("clock_offset_s"))
                            .movePointRight(9)
                            .longValue()),
                    DEFAULTS.archive);
        } catch (IOException | IllegalArgumentException e) {
            throw new IllegalArgumentException("The sidecar's params are absent or damaged. Cut the clip again.", e);
        }
    }

    /** Hashes canonical JSON: sorted keys, and no white space. */
    public String id(Feed feed, Window window) {
        return Sha256.of(Json.compact(new TreeMap<>(Map.of(
                "feedSlug", feed.slug(), "startIso", window.start(), "endIso", window.end(), "params", toJson()))));
    }

    public String key(Feed feed, Window window) {
        String slug = feed.slug();
        boolean plain =
                toJson().equals(DEFAULTS.toJson()) && isWholeSecond(window.start()) && isWholeSecond(window.end());
        return "clips/" + slug + "/" + DAY.format(window.start()) + "/" + slug + "_" + STAMP.format(window.start())
                + "_" + Json.seconds(window.duration()).toPlainString() + "s"
                + (plain ? "" : "_" + id(feed, window).substring(0, 8)) + ".wav";
    }

    private static boolean isWholeSecond(Instant instant) {
        return instant.equals(instant.truncatedTo(ChronoUnit.SECONDS));
    }

    public static String sidecarKey(String key) {
        return key.substring(0, key.length() - ".wav".length()) + ".meta.json";
    }
}
