package io.orcaclip.clip.internal.text;

import io.orcaclip.clip.internal.text.Header.Wanted;
import java.util.List;
import java.util.stream.Stream;

/** Which column of a manifest holds what. An index of -1 means that the file has no such column. */
final class ManifestColumns {
    private static final Wanted FEED =
            wanted(true, "feedSlug,feed,node name,node,feed name,slug,hydrophone,feed id,location");
    private static final Wanted START = wanted(
            true,
            "start,start time,start UTC,start time UTC,begin,timestamp,timestamp UTC,date time,date time UTC,time,"
                    + "time UTC,from,date");
    private static final Wanted END =
            wanted(false, "end,end time,end UTC,end time UTC,end timestamp,stop,stop time,to");
    private static final Wanted DURATION =
            wanted(false, "duration,duration s,duration sec,duration secs,duration seconds,length s");
    private static final Wanted TEXT = wanted(false, "text,comment,description,caption,comments,note,notes");
    private static final Wanted ERROR = wanted(false, FormulaGuard.ERROR_COLUMN);
    static final List<Wanted> ALL = List.of(FEED, START, END, DURATION, TEXT, ERROR);

    final int feed, start, end, duration, text, error;
    /** The columns above. All others are carried along, also those of dates and zones. */
    final List<Integer> used;

    final List<Integer> startDates, endDates, zones;
    private final List<String> names, keys;

    ManifestColumns(Header header) {
        names = header.names();
        keys = names.stream().map(Header::key).toList();
        feed = header.indexOf(FEED);
        start = header.indexOf(START);
        end = header.indexOf(END);
        duration = header.indexOf(DURATION);
        text = header.indexOf(TEXT);
        error = header.indexOf(ERROR);
        used = List.of(feed, start, end, duration, text, error);
        startDates = carried("startdate", "startdateutc", "date", "dateutc");
        endDates = carried("enddate", "enddateutc", "startdate", "startdateutc", "date", "dateutc");
        zones = carried("timezone", "tz");
    }

    String name(int column) {
        return names.get(column);
    }

    boolean saysUtc(int column) {
        return column >= 0 && keys.get(column).endsWith("utc");
    }

    private List<Integer> carried(String... wanted) {
        return Stream.of(wanted)
                .map(keys::indexOf)
                .filter(i -> i >= 0 && !used.contains(i))
                .toList();
    }

    private static Wanted wanted(boolean required, String names) {
        return new Wanted(List.of(names.split(",")), required);
    }
}
