package io.orcaclip.training.internal.source;

import com.fasterxml.jackson.databind.JsonNode;
import io.orcaclip.clip.Channel;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Setting;
import io.orcaclip.hls.Archive;
import io.orcaclip.training.internal.ExportSetting;
import java.net.URI;
import java.time.Duration;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * How the clips of one or more folders were cut. People judged that audio, so by default an export must not take
 * another archive, clock or channel.
 */
public final class CutSettings {
    private static final Logger LOG = LoggerFactory.getLogger(CutSettings.class);

    private final String folders;
    private final Set<URI> archives = new TreeSet<>();
    private final Set<URI> lonePlaylists = new TreeSet<>();
    private final Set<Duration> clockOffsets = new TreeSet<>();
    final Set<Channel> channels = EnumSet.noneOf(Channel.class);

    CutSettings(String folders) {
        this.folders = folders;
    }

    /** Returns the settings of all the folders among some sources. */
    public static CutSettings of(List<Source> sources) {
        List<CutSettings> each =
                sources.stream().map(Source::cutWith).filter(Objects::nonNull).toList();
        var all = new CutSettings(each.stream().map(one -> one.folders).collect(Collectors.joining(" and ")));
        for (CutSettings one : each) {
            all.archives.addAll(one.archives);
            all.lonePlaylists.addAll(one.lonePlaylists);
            all.clockOffsets.addAll(one.clockOffsets);
            all.channels.addAll(one.channels);
        }
        return all;
    }

    /** Gives a builder the clips' archive, clock offset and channel, wherever it names none. */
    public void applyTo(Clipper.Builder builder) {
        try (Clipper given = builder.build()) {
            applyArchive(builder, given.archive().uri());
        }
        applyClockOffset(builder);
        applyChannel(builder);
    }

    void add(JsonNode sidecar) {
        JsonNode params = sidecar.path("params");
        if (params.has("playlist")) {
            lonePlaylists.add(URI.create(params.path("playlist").asText()));
        } else if (sidecar.has("m3u8_url")) {
            // The playlist is <root>/<node>/hls/<epoch>/live.m3u8.
            archives.add(URI.create(sidecar.path("m3u8_url").asText().replaceFirst("[^/]+/hls/\\d+/[^/]+$", "")));
        }
        if (params.has("clock_offset_s")) {
            clockOffsets.add(
                    Duration.ofNanos(Math.round(params.path("clock_offset_s").asDouble() * 1e9)));
        }
    }

    private void applyArchive(Clipper.Builder builder, URI given) {
        if (!given.equals(Archive.orcasound().uri())) {
            if (!archives.isEmpty() && !archives.contains(given)) {
                LOG.warn(
                        "The clips in {} were cut from {}, and the export reads {}. Both must hold the same audio.",
                        folders,
                        archives.iterator().next(),
                        given);
            }
        } else if (!lonePlaylists.isEmpty()) {
            throw refusal("from the playlist " + lonePlaylists.iterator().next() + ". Give it with "
                    + Setting.PLAYLIST.javaName() + ", as for the batch.");
        } else if (archives.size() > 1) {
            throw refusal("from several archives: " + archives + ". Name the one that has them all with "
                    + Setting.ARCHIVE.javaName() + ".");
        } else {
            archives.stream().filter(uri -> !uri.equals(given)).forEach(uri -> builder.archive(Archive.at(uri)));
        }
    }

    private void applyClockOffset(Clipper.Builder builder) {
        if (clockOffsets.size() > 1) {
            throw refusal("with different clock offsets, so one export cannot match them all."
                    + " Export each of their manifests instead.");
        }
        for (Duration offset : clockOffsets) {
            if (!builder.clockOffset().orElse(offset).equals(offset)) {
                throw refusal("with a clock offset of " + offset.toMillis() / 1000.0 + " s. Leave out "
                        + Setting.CLOCK_OFFSET.javaName() + " to use that.");
            }
            builder.clockOffset(offset);
        }
    }

    private void applyChannel(Clipper.Builder builder) {
        Channel chosen = builder.channel().orElse(null);
        String heard = channels.stream().map(CutSettings::word).collect(Collectors.joining(" and "));
        if (chosen != null) {
            if (channels.stream().anyMatch(channel -> channel != chosen && channel != Channel.BOTH)) {
                LOG.warn("The clips in {} were heard as {}, and the export takes {}.", folders, heard, word(chosen));
            }
        } else if (channels.size() > 1) {
            throw refusal(
                    "with different channels: " + heard + ". Choose the set's with " + ExportSetting.CHANNEL + ".");
        } else {
            channels.forEach(builder::channel);
        }
    }

    private static String word(Channel channel) {
        return channel.name().toLowerCase(Locale.ROOT);
    }

    private IllegalArgumentException refusal(String how) {
        return new IllegalArgumentException("The clips in " + folders + " were cut " + how);
    }
}
