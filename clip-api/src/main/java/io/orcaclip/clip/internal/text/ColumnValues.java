package io.orcaclip.clip.internal.text;

import io.orcaclip.hls.Feed;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells from a column's cells what it holds, where its name is not enough. */
record ColumnValues(TextTable table) {
    private static final int CELLS_LOOKED_AT = 1000;

    private static final Pattern OFFSET_NAME =
            Pattern.compile(".*o(ff|n)set.*|.*(sec|secs|seconds|time|pos|position)(in|into|from).*(file|rec|wav|clip).*"
                    + "|(file|rec|recording|wav|audio|clip|call|event|rel|relative)?(start|begin|elapsed|position)(time)?(in)?("
                    + HeaderWords.UNITS.replace(',', '|') + "|sample)?");
    private static final Pattern OTHER_OFFSET = Pattern.compile(".*(utc|gmt|zone|tz|dc|freq|hz|gain|clock|end|stop).*");
    /** Too small for epoch seconds. */
    private static final Pattern SECONDS =
            Pattern.compile("\\d{1,9}([.,]\\d*)?([eE][+-]?\\d+)?( ?m?s)?|\\d+:[\\d:.,]+");
    /** Too small for a spreadsheet's count of days, which starts at 30,000. */
    private static final Pattern FEW_SECONDS = Pattern.compile("[12]?\\d{1,4}([.,]\\d*)?");

    private static final Pattern ZONE_NAME =
            Pattern.compile("(time)?zone(name|offset)?|tz(name|offset)?|(utc|gmt)offset.*|offsetfrom(utc|gmt)");
    private static final Pattern ZONE =
            Pattern.compile("[+-]?\\d\\d?(\\.0|:?\\d\\d)?|Z|UTC.*|GMT.*|[A-Z]{1,3}T|\\w+/[\\w/]+");

    private static final Map<String, Feed> FEEDS_BY_KEY = new HashMap<>();

    static {
        for (Feed feed : Feed.known()) {
            Stream.of(feed.slug(), feed.name(), feed.node(), feed.id().orElse(feed.slug()))
                    .forEach(name -> FEEDS_BY_KEY.put(Header.key(name), feed));
        }
    }

    /** Whether a column gives the place of each sound in a recording. */
    boolean looksLikeOffsets(int column) {
        String key = Header.key(table.names.get(column));
        return OFFSET_NAME.matcher(key).matches() && !OTHER_OFFSET.matcher(key).matches() && holdsSeconds(column);
    }

    /** Whether a column's cells count from some start, and so are no times. One slip must not change its meaning. */
    boolean holdsSeconds(int column) {
        String name = table.names.get(column);
        return ColumnNames.isForTimes(name)
                ? holdsMostly(column, FEW_SECONDS.asMatchPredicate())
                : cells(column).anyMatch(SECONDS.asMatchPredicate());
    }

    boolean looksLikeZones(int column) {
        String key = Header.key(table.names.get(column));
        return ColumnNames.ZONE.contains(key)
                || (ZONE_NAME.matcher(key).matches()
                        && cells(column)
                                .allMatch(
                                        key.equals("zone")
                                                ? ZONE.asMatchPredicate().and(cell -> !cell.matches("\\d+"))
                                                : ZONE.asMatchPredicate()));
    }

    boolean isEmpty(int column) {
        return cells(column).findAny().isEmpty();
    }

    boolean namesAKnownFeed(int column) {
        return cells(column).distinct().map(Header::key).anyMatch(FEEDS_BY_KEY::containsKey);
    }

    /** Returns the column in which most cells name a known feed; -1 if there is none, or several that disagree. */
    int onlyColumnOfFeeds() {
        List<Integer> found = IntStream.range(0, table.names.size())
                .filter(column -> holdsMostly(column, cell -> FEEDS_BY_KEY.containsKey(Header.key(cell))))
                .boxed()
                .toList();
        return found.stream().map(this::feedsIn).distinct().count() == 1 ? found.get(0) : -1;
    }

    private boolean holdsMostly(int column, Predicate<String> kind) {
        List<String> first = cells(column).limit(CELLS_LOOKED_AT).toList();
        return 2 * first.stream().filter(kind).count() > first.size();
    }

    private List<Feed> feedsIn(int column) {
        return cells(column).map(Header::key).map(FEEDS_BY_KEY::get).toList();
    }

    private Stream<String> cells(int column) {
        return table.rows.stream()
                .filter(row -> table.misalignment(row) == null)
                .map(row -> row.get(column))
                .filter(cell -> !cell.isEmpty());
    }
}
