package io.orcaclip.hls;

import io.orcaclip.hls.MultivariantPlaylist.Rendition;
import io.orcaclip.hls.MultivariantPlaylist.Variant;
import java.net.URI;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads one playlist, line by line. Each instance serves once. */
final class PlaylistParser {
    private static final String HEADER = "#EXTM3U";
    private static final String BYTE_ORDER_MARK = "\uFEFF";

    private final URI uri;
    private final List<MediaSegment> segments = new ArrayList<>();
    private final List<Variant> variants = new ArrayList<>();
    private final List<Rendition> renditions = new ArrayList<>();
    private Optional<Duration> targetDuration = Optional.empty();
    private Optional<Resource> init = Optional.empty();
    private long firstSequence;
    private boolean ended;
    private boolean multivariant;
    private Pending pending = new Pending();

    /** The tags that wait for the next URI line. */
    private static final class Pending {
        @Nullable
        PlaylistLine entry;

        @Nullable
        PlaylistLine range;

        @Nullable
        Instant date;

        boolean discontinuity;
        boolean gap;
    }

    PlaylistParser(URI uri) {
        this.uri = uri;
    }

    Playlist parse(String text) {
        Iterator<String> lines = (text.startsWith(BYTE_ORDER_MARK) ? text.substring(1) : text)
                .lines()
                .iterator();
        boolean opened = false;
        for (int number = 1; lines.hasNext(); number++) {
            var line = new PlaylistLine(uri, number, lines.next().strip());
            if (line.text().isEmpty()) {
                continue;
            }
            if (opened == line.text().equals(HEADER)) {
                throw line.malformed(opened ? "a second #EXTM3U" : "a playlist must begin with #EXTM3U");
            }
            opened = true;
            if (line.isUri()) {
                readUri(line);
            } else {
                readTag(line);
            }
            if (multivariant && !segments.isEmpty()) {
                throw line.malformed("segments and variants stand in one playlist");
            }
        }
        if (!opened) {
            throw new PlaylistLine(uri, 1, "").malformed("the playlist is empty");
        }
        if (pending.entry != null) {
            throw pending.entry.malformed("no URI follows " + pending.entry.tag());
        }
        return multivariant
                ? new MultivariantPlaylist(uri, variants, renditions)
                : new MediaPlaylist(uri, targetDuration, segments, ended);
    }

    /** Returns the entries that were complete when parsing ended, also after an error. */
    List<MediaSegment> segmentsSoFar() {
        return segments;
    }

    private void readTag(PlaylistLine line) {
        switch (line.tag()) {
            case "#EXTINF", "#EXT-X-STREAM-INF" -> {
                if (pending.entry != null) {
                    throw pending.entry.malformed("no URI follows " + pending.entry.tag());
                }
                pending.entry = line;
            }
            case "#EXT-X-PROGRAM-DATE-TIME" -> pending.date = line.date();
            case "#EXT-X-BYTERANGE" -> pending.range = line;
            case "#EXT-X-DISCONTINUITY" -> pending.discontinuity = true;
            case "#EXT-X-GAP" -> pending.gap = true;
            case "#EXT-X-TARGETDURATION" -> targetDuration = Optional.of(line.seconds(line.value()));
            case "#EXT-X-ENDLIST" -> ended = true;
            case "#EXT-X-MEDIA-SEQUENCE" -> {
                if (!segments.isEmpty()) {
                    throw line.malformed("#EXT-X-MEDIA-SEQUENCE stands after the first segment");
                }
                firstSequence = line.integer(line.value());
            }
            case "#EXT-X-MAP" ->
                init = Optional.of(new Resource(
                        line.uri(line.required("URI")),
                        line.optional("BYTERANGE").map(range -> line.byteRange(range, OptionalLong.of(0)))));
            case "#EXT-X-KEY" -> refuseEncryption(line);
            case "#EXT-X-MEDIA" -> readRendition(line);
            case "#EXT-X-I-FRAME-STREAM-INF" -> multivariant = true;
            default -> {} // Comments and unknown tags are ignored (RFC 8216, 6.3.1).
        }
    }

    private void readUri(PlaylistLine line) {
        PlaylistLine entry = pending.entry;
        if (entry == null) {
            throw line.malformed("a URI has no #EXTINF or #EXT-X-STREAM-INF before it");
        }
        if (entry.tag().equals("#EXTINF")) {
            readSegment(entry, line.uri(line.text()));
        } else {
            readVariant(entry, line.uri(line.text()));
        }
        pending = new Pending();
    }

    private void readSegment(PlaylistLine entry, URI media) {
        String value = entry.value();
        int comma = value.indexOf(',');
        segments.add(new MediaSegment(
                firstSequence + segments.size(),
                new Resource(
                        media,
                        Optional.ofNullable(pending.range).map(line -> line.byteRange(line.value(), rangeEnd(media)))),
                entry.seconds(comma < 0 ? value : value.substring(0, comma).strip()),
                Optional.ofNullable(pending.date),
                init,
                pending.discontinuity,
                pending.gap));
    }

    /** A range without an offset continues the previous segment's, in the same file (RFC 8216, 4.3.2.2). */
    private OptionalLong rangeEnd(URI media) {
        Resource last =
                segments.isEmpty() ? null : segments.get(segments.size() - 1).media();
        if (last == null || !last.uri().equals(media) || last.range().isEmpty()) {
            return OptionalLong.empty();
        }
        return OptionalLong.of(last.range().get().offset() + last.range().get().length());
    }

    private void readVariant(PlaylistLine entry, URI playlist) {
        multivariant = true;
        List<String> codecs = entry.optional("CODECS").stream()
                .flatMap(list -> Arrays.stream(list.split(",", -1)))
                .map(String::strip)
                .toList();
        variants.add(
                new Variant(playlist, entry.integer(entry.required("BANDWIDTH")), codecs, entry.optional("AUDIO")));
    }

    private void readRendition(PlaylistLine line) {
        multivariant = true;
        renditions.add(new Rendition(
                line.required("TYPE"),
                line.required("GROUP-ID"),
                line.optional("NAME").orElse(""),
                line.optional("URI").map(line::uri),
                line.optional("DEFAULT").orElse("NO").equals("YES")));
    }

    private static void refuseEncryption(PlaylistLine line) {
        String method = line.required("METHOD");
        if (!method.equals("NONE")) {
            throw line.unsupported(
                    "encrypted segments (" + method + ") are not supported. Use a playlist without encryption.");
        }
    }
}
