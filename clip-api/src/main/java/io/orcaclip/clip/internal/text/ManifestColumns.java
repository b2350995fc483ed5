package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.Manifest;
import io.orcaclip.clip.Setting;
import io.orcaclip.clip.internal.text.Header.Wanted;
import io.orcaclip.hls.Feed;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Which column of a manifest holds what. An index of -1 means that the file has no such column. */
final class ManifestColumns {
    /** The columns of a manifest that orcaclip printed, whose cells have been through {@link FormulaGuard}. */
    private static final String PRINTED = "feedSlug,start,end,text,label";

    final int feed, start, end, duration, text;
    /** The label's column if the user chose one. Otherwise it is found among the carried columns. */
    final int label;
    /** The columns above. All others are carried along, also those of dates and zones. */
    final List<Integer> used;
    /** Those, and a column for labels that is empty throughout: it would hide one that has them. */
    final List<Integer> notCarried;

    final List<Integer> startDates, endDates, zones;
    final boolean guarded;
    private final List<String> names, keys;

    ManifestColumns(TextTable table, ManifestSettings settings) {
        Header header = table.header;
        names = table.names;
        keys = names.stream().map(Header::key).toList();
        int feedColumn = header.indexOf(feed(settings));
        boolean vague = settings.feed != null && !settings.columns.containsKey("FEED") && isPlace(table, feedColumn);
        feed = vague ? -1 : feedColumn;
        start = header.indexOf(start(settings));
        List<String> ends = new ArrayList<>(ColumnNames.endsFor(keys.get(start)));
        ends.addAll(ColumnNames.END);
        end = header.indexOf(optional("END", ends, settings));
        duration = header.indexOf(optional("DURATION", ColumnNames.DURATION, settings));
        text = header.indexOf(optional("TEXT", ColumnNames.TEXT, settings));
        label = header.indexOf(optional("LABEL", List.of(), settings));
        int error = keys.indexOf(Header.key(FormulaGuard.ERROR_COLUMN));
        used = List.of(feed, start, end, duration, text, label, error);
        notCarried = IntStream.range(0, names.size())
                .filter(i -> used.contains(i)
                        || (Labels.isColumn(names.get(i))
                                && table.rows.stream()
                                        .allMatch(row -> row.get(i).isEmpty())))
                .boxed()
                .toList();
        guarded = error >= 0 || String.join(",", names).contains(PRINTED);
        startDates = carried(optional("DATE", ColumnNames.START_DATE, settings).keys());
        endDates = carried(ColumnNames.END_DATE);
        zones = carried(ColumnNames.ZONE);
    }

    /** The columns by which to find the header. */
    static List<Wanted> wanted(ManifestSettings settings) {
        return List.of(
                feed(settings),
                start(settings),
                optional("END", ColumnNames.END, settings),
                optional("DURATION", ColumnNames.DURATION, settings),
                optional("TEXT", ColumnNames.TEXT, settings),
                optional("LABEL", List.of(), settings),
                optional("DATE", List.of(), settings));
    }

    String name(int column) {
        return names.get(column);
    }

    /** The column with this name, in any spelling. */
    int indexOf(String name) {
        return names.contains(name) ? names.indexOf(name) : keys.indexOf(Header.key(name));
    }

    boolean saysUtc(int column) {
        return column >= 0 && keys.get(column).endsWith("utc");
    }

    /** A carried column that has an end beside it, and so may be the start that the user means. */
    Optional<String> otherStart() {
        return carried(keys).stream()
                .filter(i -> !startDates.contains(i)
                        && !carried(ColumnNames.endsFor(keys.get(i))).isEmpty())
                .map(names::get)
                .findFirst();
    }

    private List<Integer> carried(List<String> wanted) {
        return wanted.stream()
                .map(keys::indexOf)
                .filter(i -> i >= 0 && !used.contains(i))
                .toList();
    }

    /** Whether this is a column like "Location" that describes places, and names no known feed. */
    private boolean isPlace(TextTable table, int column) {
        if (column < 0 || !keys.get(column).matches("(location|site|station).*")) return false;
        List<String> known = Feed.known().stream()
                .flatMap(feed -> Stream.of(
                        feed.slug(), feed.name(), feed.node(), feed.id().orElse(feed.slug())))
                .map(Header::key)
                .toList();
        return table.rows.stream()
                .map(row -> row.get(column))
                .distinct()
                .map(Header::key)
                .noneMatch(known::contains);
    }

    private static Wanted feed(ManifestSettings settings) {
        Wanted any = optional("FEED", ColumnNames.FEED, settings);
        if (settings.feed != null || any.required()) return any;
        String remedy = "for the feed, give " + Setting.COLUMN.javaCall(Manifest.Field.FEED, "NAME") + ", or "
                + Setting.FEED.javaName() + " if there is only one";
        return new Wanted("feedSlug", any.keys(), true, remedy);
    }

    private static Wanted start(ManifestSettings settings) {
        Wanted any = optional("START", ColumnNames.START, settings);
        if (any.required()) return any;
        return new Wanted(
                "start",
                any.keys(),
                true,
                "for the start, give " + Setting.COLUMN.javaCall(Manifest.Field.START, "NAME"));
    }

    /** The column that the user chose, which must be there; or else one of the usual names that is still free. */
    private static Wanted optional(String field, List<String> usual, ManifestSettings settings) {
        String chosen = settings.columns.get(field);
        if (chosen != null && !chosen.isEmpty()) {
            String remedy = "check " + Setting.COLUMN.javaCall(Manifest.Field.valueOf(field), "NAME");
            return new Wanted("'" + chosen + "'", List.of(Header.key(chosen)), true, remedy);
        }
        List<String> free = new ArrayList<>(chosen == null ? usual : List.of());
        free.removeAll(settings.columns.values().stream().map(Header::key).toList());
        return new Wanted(field, free, false, "");
    }
}
