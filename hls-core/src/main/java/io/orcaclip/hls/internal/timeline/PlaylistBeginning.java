package io.orcaclip.hls.internal.timeline;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.orcaclip.hls.ByteRange;
import io.orcaclip.hls.HlsException;
import io.orcaclip.hls.Resource;
import io.orcaclip.hls.internal.Instants;
import io.orcaclip.hls.internal.SizeLimit;
import io.orcaclip.hls.internal.playlist.ListedSegment;
import io.orcaclip.hls.internal.playlist.PlaylistParser;
import io.orcaclip.hls.internal.transport.Fetcher;
import io.orcaclip.hls.internal.transport.TextSource;
import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * Reads a node's playlist only as far as a batch needs it. Later entries can move earlier ones: dates count backwards,
 * overlap, or show others to be made up. So the playlist's end is read first, and where that is not simply more of what
 * it begins with, all of it is read.
 */
record PlaylistBeginning(Fetcher fetcher, Instant epoch, PlannedWindows plan) implements TextSource {
    /** How many entries must follow a segment for it to be taken from here. The time model may look at its neighbours. */
    static final int SPARE_ENTRIES = 20;

    private static final int END_BYTES = 1024;
    private static final long LARGEST_DRIFT = 60 * Instants.SECOND;
    private static final String END_OF_ENTRY = ".ts\n";

    @Override
    public Optional<Fetcher.Body> readText(URI uri) {
        Optional<Fetcher.Body> end = fetcher.readEndOfText(uri, END_BYTES);
        if (end.isEmpty() || end.get().bytes().length != END_BYTES) {
            return end;
        }
        try {
            return beginning(uri, end.get().text()).or(() -> fetcher.readText(uri));
        } catch (HlsException e) {
            if (e.kind() != HlsException.Kind.MALFORMED) {
                throw e;
            }
            return fetcher.readText(uri);
        }
    }

    private Optional<Fetcher.Body> beginning(URI uri, String end) {
        String lastEntries = wholeEntries(end.substring(end.indexOf(END_OF_ENTRY) + END_OF_ENTRY.length()));
        List<ListedSegment> last = parse("#EXTM3U\n" + lastEntries, uri);
        if (last.isEmpty()) {
            return Optional.empty();
        }
        long count = NodeFolder.numberIn(last.get(last.size() - 1).reference()) + 1;
        Instant neededUntil = plan.lastEndOfThoseBefore(epoch.plusNanos(count * TimedSegment.NODE_SEGMENT))
                .orElse(epoch);
        long wanted =
                Math.max(0, Instants.nanosBetween(epoch, neededUntil)) / TimedSegment.NODE_SEGMENT + 2 * SPARE_ENTRIES;
        if (wanted >= count) {
            return Optional.empty();
        }
        var range = new ByteRange(0, wanted * lastEntries.length() / last.size());
        return fetcher.read(new Resource(uri, Optional.of(range)), SizeLimit.playlist(fetcher.limits()))
                .map(start ->
                        new Fetcher.Body(start.uri(), wholeEntries(start.text()).getBytes(UTF_8)))
                .filter(start -> goesOnAlike(start.text(), last.get(0), uri));
    }

    /** Either there are no dates, or a node wrote them all, and they keep step with the file numbers. */
    private static boolean goesOnAlike(String start, ListedSegment late, URI uri) {
        if (late.date() == null) {
            return !start.contains("PROGRAM-DATE-TIME");
        }
        List<ListedSegment> first = parse(wholeEntries(start.substring(0, Math.min(END_BYTES, start.length()))), uri);
        Instant firstDate = first.isEmpty() ? null : first.get(0).date();
        if (firstDate == null || late.dateEndsInZ() || start.contains("Z\n")) {
            return false;
        }
        long files = NodeFolder.numberIn(late.reference())
                - NodeFolder.numberIn(first.get(0).reference());
        return Math.abs(Instants.nanosBetween(firstDate, late.date()) - files * TimedSegment.NODE_SEGMENT)
                <= LARGEST_DRIFT;
    }

    private static String wholeEntries(String text) {
        int last = text.lastIndexOf(END_OF_ENTRY);
        return last < 0 ? "" : text.substring(0, last + END_OF_ENTRY.length());
    }

    private static List<ListedSegment> parse(String text, URI uri) {
        return PlaylistParser.parse(text.getBytes(UTF_8), uri).segments();
    }
}
