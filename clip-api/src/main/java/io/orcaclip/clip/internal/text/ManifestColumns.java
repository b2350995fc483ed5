package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.Manifest.Field;
import io.orcaclip.clip.Setting;
import io.orcaclip.clip.internal.text.Header.Wanted;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Which column of a manifest holds what. An index of -1 means that the file has no such column. */
final class ManifestColumns {
    /** The columns of a manifest that orcaclip printed, whose cells are guarded as in a {@link RetryManifest}. */
    private static final String PRINTED = "feedSlug,start,end,text,label";

    final int feed, start, end, duration, text;
    /** Where a sound begins and ends in a recording. Both are carried along too. */
    final int offset, endOffset;
    /** The label's column if the user chose one. Otherwise it is found among the carried columns. */
    final int label;
    /** The columns that are read as fields. All others are carried along, also those of dates and zones. */
    final List<Integer> used;
    /** Those, and a column for labels that is empty throughout: it would hide one that has them. */
    final List<Integer> notCarried;

    final List<Integer> startDates, endDates, zones;
    final boolean guarded, feedByValues;

    private final Header header;
    private final ManifestSettings settings;
    private final List<String> names, keys, units;

    ManifestColumns(TextTable table, ManifestSettings settings) {
        this.settings = settings;
        header = table.header;
        names = table.names;
        keys = names.stream().map(Header::key).toList();
        int error = keys.indexOf(Header.key(RetryManifest.ERROR_COLUMN));
        guarded = error >= 0 || String.join(",", names).contains(PRINTED);
        var values = new ColumnValues(table);

        int namedFeed = find(Field.FEED, ColumnNames.FEED, List.of());
        // A column like "Location" may describe places instead.
        boolean vague = namedFeed < 0
                || (keys.get(namedFeed).matches("(location|site|station).*") && !values.namesAKnownFeed(namedFeed));
        int otherFeed = vague && !settings.columns.containsKey(Field.FEED) ? values.onlyColumnOfFeeds() : -1;
        feedByValues = otherFeed >= 0;
        feed = feedByValues ? otherFeed : vague && settings.feed != null && !isChosen(Field.FEED) ? -1 : namedFeed;
        if (feed < 0 && settings.feed == null) throw header.unknown(wanted(settings));

        List<Integer> offsets = guarded
                ? List.of()
                : all().filter(values::looksLikeOffsets).boxed().toList();
        int timed = find(Field.START, ColumnNames.START, offsets);
        start = timed >= 0 ? timed : find(Field.START, ColumnNames.START, List.of());
        offset = settings.columns.containsKey(Field.OFFSET)
                ? find(Field.OFFSET, List.of(), List.of())
                : offsets.stream()
                        .filter(column -> column != start)
                        .min(Comparator.comparing(column -> keys.get(column).matches("offset|.*samples?")))
                        .orElse(-1);
        if (offset < 0
                && startIsARecordings()
                && !isChosen(Field.START)
                && !settings.columns.containsKey(Field.OFFSET)) {
            throw header.fault(name(start) + " is when a recording began. For the column that says where"
                    + " in it each sound is, give " + Setting.COLUMN.javaCall(Field.OFFSET, "NAME")
                    + "; to cut from its start, "
                    + Setting.COLUMN.javaCall(Field.OFFSET, "\"\""));
        }

        int relativeEnd =
                offset < 0 ? -1 : find(Field.END, ColumnNames.endsFor(keys.get(offset), true), List.of(offset, start));
        endOffset = relativeEnd >= 0 && values.holdsSeconds(relativeEnd) ? relativeEnd : -1;
        int timedEnd = find(Field.END, ColumnNames.endsFor(keys.get(start), true), List.of(endOffset));
        end = timedEnd == endOffset ? -1 : timedEnd;
        duration = find(Field.DURATION, ColumnNames.DURATION, List.of());
        text = find(Field.TEXT, ColumnNames.TEXT, List.of());
        label = find(Field.LABEL, List.of(), List.of());
        used = List.of(feedByValues ? -1 : feed, start, end, duration, text, label, error);
        notCarried = all().filter(i -> used.contains(i) || (Labels.isColumn(names.get(i)) && values.isEmpty(i)))
                .boxed()
                .toList();
        startDates =
                carried(wanted(Field.DATE, ColumnNames.START_DATE, settings).keys());
        endDates = carried(ColumnNames.END_DATE);
        zones = all().filter(i -> !used.contains(i) && values.looksLikeZones(i))
                .boxed()
                .toList();
        // PAMGuard's duration counts samples, and does not say so.
        boolean pamguard = keys.contains("startsample")
                && !Collections.disjoint(keys, List.of("startseconds", "channelbitmap", "uid"));
        units = all().mapToObj(i -> i == duration && pamguard && keys.get(i).equals("duration")
                        ? "samples"
                        : HeaderWords.unit(names.get(i)))
                .toList();
    }

    /** The columns by which to find the header. The feed's may have any name, so it is not required yet. */
    static List<Wanted> wanted(ManifestSettings settings) {
        Wanted feed = wanted(Field.FEED, ColumnNames.FEED, settings);
        if (settings.feed == null && !feed.required()) {
            String remedy = "for the feed, give " + Setting.COLUMN.javaCall(Field.FEED, "NAME") + ", or "
                    + Setting.FEED.javaName() + " if there is only one";
            feed = new Wanted("feedSlug", feed.keys(), false, remedy, false);
        }
        Wanted start = wanted(Field.START, ColumnNames.START, settings);
        if (!start.required()) {
            start = new Wanted(
                    "start",
                    start.keys(),
                    true,
                    "for the start, give " + Setting.COLUMN.javaCall(Field.START, "NAME"),
                    true);
        }
        return List.of(
                feed,
                start,
                wanted(Field.END, ColumnNames.END, settings),
                wanted(Field.DURATION, ColumnNames.DURATION, settings),
                wanted(Field.TEXT, ColumnNames.TEXT, settings),
                wanted(Field.LABEL, List.of(), settings),
                wanted(Field.DATE, List.of(), settings),
                wanted(Field.OFFSET, List.of(), settings));
    }

    String name(int column) {
        return names.get(column);
    }

    /** The unit that a column counts in; empty for seconds that it does not state, and for no column. */
    String unit(int column) {
        return column < 0 ? "" : units.get(column);
    }

    /** The column with this name, in any spelling. */
    int indexOf(String name) {
        return names.contains(name) ? names.indexOf(name) : keys.indexOf(Header.key(name));
    }

    int find(List<String> wanted) {
        return carried(wanted).stream().findFirst().orElse(-1);
    }

    boolean isChosen(Field field) {
        return !settings.columns.getOrDefault(field, "").isEmpty();
    }

    boolean startIsARecordings() {
        return ColumnNames.RECORDING_START.contains(HeaderWords.keyWithoutZone(name(start)))
                || ColumnNames.RECORDING_START.contains(keys.get(start));
    }

    /** A carried column that has an end beside it, and so may be the start that the user means. */
    Optional<String> otherStart() {
        return carried(keys).stream()
                .filter(i -> i != offset
                        && !startDates.contains(i)
                        && !carried(ColumnNames.endsFor(keys.get(i), false)).isEmpty())
                .map(names::get)
                .findFirst();
    }

    private int find(Field field, List<String> usual, List<Integer> passedOver) {
        return header.indexOf(wanted(field, usual, settings), isChosen(field) ? List.of() : passedOver);
    }

    private List<Integer> carried(List<String> wanted) {
        return wanted.stream()
                .map(key -> header.indexOf(new Wanted(key, List.of(key), false, "", true)))
                .filter(i -> i >= 0 && !used.contains(i))
                .distinct()
                .toList();
    }

    private IntStream all() {
        return IntStream.range(0, names.size());
    }

    /** The column that the user chose, which must be there; or else one of the usual names that is still free. */
    private static Wanted wanted(Field field, List<String> usual, ManifestSettings settings) {
        String chosen = settings.columns.get(field);
        if (chosen != null && !chosen.isEmpty()) {
            return new Wanted(
                    "'" + chosen + "'",
                    List.of(Header.key(chosen)),
                    true,
                    "check " + Setting.COLUMN.javaCall(field, "NAME"),
                    false);
        }
        List<String> free = new ArrayList<>(chosen == null ? usual : List.of());
        free.removeAll(settings.columns.values().stream().map(Header::key).toList());
        return new Wanted(field.name(), free, false, "", field == Field.START || field == Field.END);
    }
}
