package io.orcaclip.clip;

import io.orcaclip.clip.internal.text.Labels;
import io.orcaclip.clip.internal.text.ManifestParser;
import io.orcaclip.clip.internal.text.ManifestRow;
import io.orcaclip.clip.internal.text.ManifestRow.Unreadable;
import io.orcaclip.clip.internal.text.ManifestSettings;
import io.orcaclip.hls.Feed;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/**
 * The clips that a batch is to cut, each with an optional text. Immutable.
 *
 * <p>As a file it is a {@link Table} with the columns {@code feedSlug}, {@code start}, {@code end} or {@code duration},
 * and optionally {@code text}. Other columns are carried into the pairs. A row that cannot be read stays in the
 * manifest, and fails in the batch without holding up the others.
 */
public final class Manifest {
    private final List<Row> rows;
    private final String reading;

    private Manifest(List<Row> rows, String reading) {
        this.reading = reading;
        this.rows = List.copyOf(rows);
    }

    /**
     * Reads a file whose times name their zones and whose rows give their own lengths.
     *
     * @throws TableException if the file cannot be read, lacks a column, or has over 1,000,000 rows
     */
    public static Manifest read(Path file) {
        return reader().read(file);
    }

    /** For a file that leaves something unsaid, such as its zone, its feed or which column is which. */
    public static Reader reader() {
        return new Reader();
    }

    /** A manifest of these rows, which it numbers from 1. */
    public static Manifest of(List<Row> rows) {
        List<Row> numbered = new ArrayList<>();
        for (Row row : rows) {
            numbered.add(new Row(numbered.size() + 1, row.content));
        }
        return new Manifest(numbered, "");
    }

    private static Manifest of(ManifestParser parser) {
        return new Manifest(parser.rows(Row::new), parser.reading());
    }

    /** The rows, in order. */
    public List<Row> rows() {
        return rows;
    }

    /** Says, for people, which of the file's columns was taken for what and in which zone. Empty if there was no file. */
    public String reading() {
        return reading;
    }

    /** How to read a date like 09/12/2025. */
    public enum DateOrder {
        /** Day, month, year. */
        DMY,
        /** Month, day, year. */
        MDY
    }

    /** What a column holds. */
    public enum Field {
        /** The hydrophone. */
        FEED,
        /** The start, or a point in time. */
        START,
        /** The end. */
        END,
        /** The length, in place of an end. */
        DURATION,
        /** The day, where the start and the end are times of day. */
        DATE,
        /** The text. */
        TEXT,
        /** The label. It is carried as the column {@code label}. */
        LABEL,
        /** How long after the start the sound begins, where the start is that of a recording. */
        OFFSET
    }

    /** Supplies what a file leaves unsaid. */
    public static final class Reader {
        private final ManifestSettings settings = new ManifestSettings();

        private Reader() {}

        /** The zone of times that name none. Without it, their rows fail. */
        public Reader zone(ZoneId zone) {
            settings.zone = Objects.requireNonNull(zone, "zone");
            return this;
        }

        /** The length of each row that has neither an end nor a duration. */
        public Reader duration(Duration duration) {
            if (duration.isNegative() || duration.isZero()) {
                throw new IllegalArgumentException("The duration must be above zero, not " + duration);
            }
            settings.duration = duration;
            return this;
        }

        /** The audio to keep before a point in time: a row with no length of its own. Not with {@link #duration}. */
        public Reader before(Duration before) {
            settings.before = notNegative(Setting.BEFORE.javaName(), before);
            return this;
        }

        /** The audio to keep after a point in time. Like {@link #before}, it is zero by default. */
        public Reader after(Duration after) {
            settings.after = notNegative(Setting.AFTER.javaName(), after);
            return this;
        }

        /** The feed of each row that names none. */
        public Reader feed(Feed feed) {
            settings.feed = Objects.requireNonNull(feed, "feed");
            return this;
        }

        /** Reads a field from the column with this name. With an empty name, no column is read for it. */
        public Reader column(Field field, String name) {
            if (field == Field.START && name.isBlank()) {
                throw new IllegalArgumentException(
                        Setting.COLUMN.javaCall(Manifest.Field.START, "NAME") + " needs the name of a column");
            }
            settings.columns.put(field, name.strip());
            return this;
        }

        /**
         * Makes texts from a template such as <code>"{species} calls near {feed}"</code>. Braces hold a column's name,
         * or {@code feed}, {@code feedSlug}, {@code label} or {@code text}. A row that has a text keeps it, unless the
         * template uses that text or it only repeats the label. So does a row in which one of the template's columns is empty.
         */
        public Reader caption(String template) {
            if (template.isBlank()) throw new IllegalArgumentException(Setting.CAPTION.javaName() + " is empty");
            settings.caption = template;
            return this;
        }

        /** Without it, a row fails if its day and month could be either way round, and no other date shows which. */
        public Reader dateOrder(DateOrder order) {
            settings.order = Objects.requireNonNull(order, "order");
            return this;
        }

        /** The most rows that a file may have: 1,000,000 by default. */
        public Reader maxRows(int maxRows) {
            if (maxRows < 1) throw new IllegalArgumentException("The row limit must be at least 1, not " + maxRows);
            settings.maxRows = maxRows;
            return this;
        }

        /** Reads a file, or throws {@link TableException} if it is unreadable, lacks a column or has too many rows. */
        public Manifest read(Path file) {
            return of(ManifestParser.read(file, settings.checked()));
        }

        /**
         * Reads rows of cells that the caller took from {@code file}, such as a sheet of a workbook. The file is only
         * named in messages, and the first row counts as line 1.
         */
        public Manifest read(Path file, List<List<String>> cells) {
            return of(ManifestParser.of(file, cells, settings.checked()));
        }

        private static Duration notNegative(String setting, Duration margin) {
            if (margin.isNegative()) throw new IllegalArgumentException(setting + " must not be negative");
            return margin;
        }
    }

    /** One clip and what is said about it. */
    public static final class Row {
        final ManifestRow content;
        private final int line;
        private final String label;

        private Row(int line, ManifestRow content) {
            this.line = line;
            this.content = content;
            this.label = Labels.in(content.columns());
        }

        /** A row with this text. If the text is blank, the clip is cut and no pair is made. */
        public static Row of(ClipRequest request, String text) {
            return of(request, text, Map.of());
        }

        /** A row with this text, and further columns to carry into its pair. With a label, it needs no text. */
        public static Row of(ClipRequest request, String text, Map<String, String> columns) {
            return new Row(0, new ManifestRow(Objects.requireNonNull(request, "request"), null, text, "", columns));
        }

        /** A row that its source could not turn into a request. It fails with this reason, like a bad line in a file. */
        public static Row unreadable(String reason, String text, Map<String, String> columns) {
            var fault = new Unreadable(new IllegalArgumentException(reason), List.of("", "", "", ""), List.of());
            return new Row(0, new ManifestRow(null, fault, text, "", columns));
        }

        /** The row's line in its file, or else its place in its manifest, counted from 1. */
        public int line() {
            return line;
        }

        /** The clip that the row asks for, unless it could not be read. */
        public Optional<ClipRequest> request() {
            return Optional.ofNullable(content.request());
        }

        /** The start and the end of the {@link #request()}. Of a row that has none: those that could be read, if any. */
        public List<Instant> times() {
            return request()
                    .map(request -> List.of(request.start(), request.end()))
                    .orElseGet(
                            () -> Objects.requireNonNull(content.unreadable()).times());
        }

        /** Why the row could not be read, without its file and line. Empty if it has a {@link #request()}. */
        public Optional<String> error() {
            return Optional.ofNullable(content.unreadable())
                    .map(Unreadable::cause)
                    .map(e -> e instanceof TableException t ? t.reason() : e.getMessage());
        }

        /**
         * The class of the sound; empty if there is none. It is the cell in the first of these columns that its
         * list uses: label, labels, class, species, annotation, category, call type, tag, tags, common name.
         */
        public String label() {
            return label;
        }

        /** The classes in {@link #label()}, which has semicolons between them if there are several. */
        public List<String> labels() {
            return Labels.split(label);
        }

        /** The text of its pair: its own or, for a row that has only a label, "An underwater recording of" that label; else empty. */
        public String caption() {
            return content.caption();
        }

        /** The text without surrounding space; empty if there is none. */
        public String text() {
            return content.text();
        }

        /**
         * The other columns that are not empty. A name that the pairs need for themselves, such as {@code id} or
         * {@code url}, has {@code _original} added.
         */
        public Map<String, String> columns() {
            return content.columns();
        }
    }
}
