package io.orcaclip.hls.internal.playlist;

import io.orcaclip.hls.MultivariantPlaylist.Rendition;
import io.orcaclip.hls.MultivariantPlaylist.Variant;
import io.orcaclip.hls.Resource;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads one playlist (RFC 8216), line by line. Each instance serves once. */
public final class PlaylistParser {
    private static final String HEADER = "#EXTM3U";
    private static final String EXTINF = "#EXTINF";

    private final URI uri;
    private final byte[] bytes;
    private final UsualLines usual;
    private final List<ListedSegment> segments = new ArrayList<>();
    private final List<Variant> variants = new ArrayList<>();
    private final List<Rendition> renditions = new ArrayList<>();
    private Optional<Duration> targetDuration = Optional.empty();
    private @Nullable Resource init;
    private long firstSequence;
    private int lineNumber;
    private boolean opened;
    private boolean ended;
    private boolean multivariant;
    private Pending pending = new Pending();

    /** The tags that wait for the next URI line. */
    private static final class Pending {
        /** The line of the {@code EXTINF} or {@code EXT-X-STREAM-INF}; 0 while there is none. */
        int entryLine;

        long nanos;

        @Nullable
        PlaylistLine variant;

        @Nullable
        PlaylistLine range;

        @Nullable
        Instant date;

        boolean dateEndsInZ;
        boolean discontinuity;
        boolean gap;
    }

    public PlaylistParser(byte[] utf8, URI uri) {
        this.uri = uri;
        this.bytes = utf8;
        this.usual = new UsualLines(utf8);
    }

    public static ParsedPlaylist parse(byte[] utf8, URI uri) {
        return new PlaylistParser(utf8, uri).parse(utf8.length);
    }

    /** Parses the bytes before an offset. */
    public ParsedPlaylist parse(int end) {
        boolean byteOrderMark =
                end >= 3 && bytes[0] == (byte) 0xEF && bytes[1] == (byte) 0xBB && bytes[2] == (byte) 0xBF;
        for (int from = byteOrderMark ? 3 : 0; from < end; ) {
            from = readLine(from, end);
        }
        if (!opened) {
            throw new PlaylistLine(uri, 1, "").malformed("the playlist is empty");
        }
        requireNoOpenEntry();
        return new ParsedPlaylist(uri, multivariant, segments, targetDuration, ended, variants, renditions);
    }

    /** Returns the entries that were complete when parsing ended, also after an error. */
    public List<ListedSegment> segmentsSoFar() {
        return segments;
    }

    /** Returns where the next line starts. */
    private int readLine(int from, int end) {
        int to = from;
        while (to < end && bytes[to] != '\n' && bytes[to] != '\r') {
            to++;
        }
        lineNumber++;
        if (to > from && !(opened && readUsualLine(from, to))) {
            readAnyLine(from, to);
        }
        if (multivariant && !segments.isEmpty()) {
            throw new PlaylistLine(uri, lineNumber, "").malformed("segments and variants stand in one playlist");
        }
        return to + 1 < end && bytes[to] == '\r' && bytes[to + 1] == '\n' ? to + 2 : to + 1;
    }

    private boolean readUsualLine(int from, int to) {
        if (bytes[from] != '#') {
            String name = pending.entryLine > 0 && pending.variant == null ? usual.fileName(from, to) : null;
            if (name != null) {
                addSegment(name);
            }
            return name != null;
        }
        long nanos = usual.extinfNanos(from, to);
        if (nanos != UsualLines.UNUSUAL) {
            openEntry();
            pending.nanos = nanos;
            return true;
        }
        Instant date = usual.date(from, to);
        if (date != null) {
            pending.date = date;
            pending.dateEndsInZ = bytes[to - 1] == 'Z';
        }
        return date != null;
    }

    private void readAnyLine(int from, int to) {
        var line =
                new PlaylistLine(uri, lineNumber, new String(bytes, from, to - from, StandardCharsets.UTF_8).strip());
        if (line.text().isEmpty()) {
            return;
        }
        if (opened == line.text().equals(HEADER)) {
            throw line.malformed(opened ? "a second #EXTM3U" : "a playlist must begin with #EXTM3U");
        }
        opened = true;
        if (line.isUri()) {
            readUri(line);
        } else if (line.tag().equals("#EXT-X-PROGRAM-DATE-TIME")) {
            pending.date = line.date();
            pending.dateEndsInZ = bytes[to - 1] == 'Z';
            usual.remember(from, to, pending.date);
        } else {
            readTag(line);
        }
    }

    private void readTag(PlaylistLine line) {
        switch (line.tag()) {
            case EXTINF -> {
                openEntry();
                pending.nanos = line.nanos(line.value().split(",", 2)[0].strip());
            }
            case "#EXT-X-STREAM-INF" -> {
                openEntry();
                pending.variant = line;
            }
            case "#EXT-X-BYTERANGE" -> pending.range = line;
            case "#EXT-X-DISCONTINUITY" -> pending.discontinuity = true;
            case "#EXT-X-GAP" -> pending.gap = true;
            case "#EXT-X-TARGETDURATION" -> targetDuration = Optional.of(Duration.ofNanos(line.nanos(line.value())));
            case "#EXT-X-ENDLIST" -> ended = true;
            case "#EXT-X-MEDIA-SEQUENCE" -> {
                if (!segments.isEmpty()) {
                    throw line.malformed("#EXT-X-MEDIA-SEQUENCE stands after the first segment");
                }
                firstSequence = line.integer(line.value());
            }
            case "#EXT-X-MAP" ->
                init = new Resource(
                        line.uri(line.required("URI")),
                        line.optional("BYTERANGE").map(range -> line.byteRange(range, OptionalLong.of(0))));
            case "#EXT-X-KEY" -> refuseEncryption(line);
            case "#EXT-X-MEDIA" -> readRendition(line);
            case "#EXT-X-I-FRAME-STREAM-INF" -> multivariant = true;
            default -> {} // Comments and unknown tags are ignored (RFC 8216, 6.3.1).
        }
    }

    private void openEntry() {
        requireNoOpenEntry();
        pending.entryLine = lineNumber;
    }

    private void requireNoOpenEntry() {
        if (pending.entryLine > 0) {
            String tag = pending.variant == null ? EXTINF : pending.variant.tag();
            throw new PlaylistLine(uri, pending.entryLine, tag).malformed("no URI follows " + tag);
        }
    }

    private void readUri(PlaylistLine line) {
        if (pending.entryLine == 0) {
            throw line.malformed("a URI has no #EXTINF or #EXT-X-STREAM-INF before it");
        }
        URI target = line.uri(line.text());
        if (pending.variant == null) {
            addSegment(line.text());
        } else {
            addVariant(pending.variant, target);
        }
    }

    private void addSegment(String reference) {
        PlaylistLine range = pending.range;
        segments.add(new ListedSegment(
                firstSequence + segments.size(),
                uri,
                reference,
                range == null ? null : range.byteRange(range.value(), endOfLastRange(range.uri(reference))),
                pending.nanos,
                pending.date,
                pending.dateEndsInZ,
                init,
                pending.discontinuity,
                pending.gap));
        pending = new Pending();
    }

    /** A range without an offset continues the previous segment's, in the same file (RFC 8216, 4.3.2.2). */
    private OptionalLong endOfLastRange(URI media) {
        ListedSegment last = segments.isEmpty() ? null : segments.get(segments.size() - 1);
        return last == null || last.range() == null || !last.media().uri().equals(media)
                ? OptionalLong.empty()
                : OptionalLong.of(last.range().offset() + last.range().length());
    }

    private void addVariant(PlaylistLine entry, URI playlist) {
        multivariant = true;
        List<String> codecs = entry.optional("CODECS").stream()
                .flatMap(list -> Arrays.stream(list.split(",", -1)))
                .map(String::strip)
                .toList();
        variants.add(
                new Variant(playlist, entry.integer(entry.required("BANDWIDTH")), codecs, entry.optional("AUDIO")));
        pending = new Pending();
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
