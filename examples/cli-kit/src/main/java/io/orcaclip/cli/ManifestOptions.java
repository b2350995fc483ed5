package io.orcaclip.cli;

import io.orcaclip.clip.Manifest;
import io.orcaclip.hls.Feed;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads a manifest, from a CSV or TSV file or from a workbook. */
public final class ManifestOptions {
    @Option(
            names = "--column",
            paramLabel = "FIELD=NAME",
            description =
                    "The column for feed, start, end, duration, date, offset (into a recording that began at start), text or label, such as start=Heard. With no NAME, none is read for it. Repeatable.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--feed", paramLabel = "FEED", description = "The hydrophone of rows that name none.")
    private @Nullable Feed feed;

    @Option(
            names = "--tz",
            paramLabel = "ZONE",
            description = "The zone of times that name none, such as America/Los_Angeles.")
    private @Nullable ZoneId zone;

    @Option(
            names = "--duration",
            paramLabel = "SECONDS",
            description = "The length of rows that have no end or duration.")
    private @Nullable Duration duration;

    @Option(
            names = "--before",
            paramLabel = "SECONDS",
            description = "Audio to keep before rows that are points in time.")
    private @Nullable Duration before;

    @Option(
            names = "--after",
            paramLabel = "SECONDS",
            description = "Audio to keep after rows that are points in time.")
    private @Nullable Duration after;

    @Option(
            names = "--caption",
            paramLabel = "TEMPLATE",
            description = "Make texts from columns, such as \"{species} calls near {feed}\".")
    private @Nullable String caption;

    @Option(
            names = "--date-order",
            paramLabel = "ORDER",
            description = "How to read a date like 09/12/2025: dmy or mdy.")
    private Manifest.@Nullable DateOrder dateOrder;

    @Option(
            names = "--sheet",
            paramLabel = "NAME",
            description = "The sheet of an .xlsx workbook. Default: the first that is a manifest.")
    private @Nullable String sheet;

    @Option(names = "--max-rows", paramLabel = "N", description = "The most rows to accept. Default: 1000000.")
    private @Nullable Integer maxRows;

    /** The file that a command's argument names. "-" is stdin. */
    public static Path path(String argument) {
        return argument.equals("-") ? Path.of("/dev/stdin") : Locations.path(argument);
    }

    /** Throws {@link IllegalArgumentException} if the file is no manifest. Rows that cannot be read stay in it. */
    public Manifest read(Path file) throws IOException {
        if (Workbook.isOne(file)) return Workbook.read(file, sheet, reader());
        if (sheet != null)
            throw new IllegalArgumentException("--sheet needs an .xlsx workbook, and " + file + " is none");
        return reader().read(file);
    }

    /** For a dry run: says how a manifest was read, and warns of feeds that may be mistyped. */
    public static void explain(Manifest manifest, PrintWriter err) {
        // A column's name may hold a terminal's escape codes.
        if (!manifest.reading().isEmpty())
            err.println("Reading: " + manifest.reading().replaceAll("\\p{Cc}", " ") + ".");
        UnknownFeeds.warnings(manifest).forEach(err::println);
    }

    private Manifest.Reader reader() {
        Manifest.Reader reader = Manifest.reader();
        for (String column : columns) {
            String[] sides = column.split("=", 2);
            reader.column(field(sides.length == 2 ? sides[0] : "", column), sides[1]);
        }
        if (feed != null) reader.feed(feed);
        if (zone != null) reader.zone(zone);
        if (duration != null) reader.duration(duration);
        if (before != null) reader.before(before);
        if (after != null) reader.after(after);
        if (caption != null) reader.caption(caption);
        if (dateOrder != null) reader.dateOrder(dateOrder);
        if (maxRows != null) reader.maxRows(maxRows);
        return reader;
    }

    private static Manifest.Field field(String name, String option) {
        String upper = name.strip().toUpperCase(Locale.ROOT);
        try {
            return upper.equals("FEEDSLUG") ? Manifest.Field.FEED : Manifest.Field.valueOf(upper);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(
                    "--column " + option
                            + ": write FIELD=NAME, where FIELD is feed, start, end, duration, date, offset, text or"
                            + " label, and NAME is the column's name in the file",
                    e);
        }
    }
}
