package io.orcaclip.clip;

import io.orcaclip.clip.internal.batch.StoredPair;
import io.orcaclip.clip.internal.text.CsvReader;
import io.orcaclip.clip.internal.text.Dates;
import io.orcaclip.clip.internal.text.Header;
import io.orcaclip.clip.internal.text.ManifestParser;
import io.orcaclip.clip.internal.text.TableFault;
import io.orcaclip.clip.internal.text.TimeParser;
import java.io.IOException;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The clips that a batch is to cut, each with an optional text. Immutable.
 *
 * <p>As a file it is a {@link Table} with the columns {@code feedSlug}, {@code start}, {@code end} or {@code duration},
 * and optionally {@code text}. Other columns are carried into the pairs. A row that cannot be read stays in the
 * manifest, and fails in the batch without holding up the others.
 */
public final class Manifest {
    private final List<Row> rows;

    private Manifest(List<Row> rows) {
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

    /** For a file that needs a zone, a duration, a date order or a higher row limit. */
    public static Reader reader() {
        return new Reader();
    }

    /** A manifest of these rows, which it numbers from 1. */
    public static Manifest of(List<Row> rows) {
        List<Row> numbered = new ArrayList<>();
        for (Row row : rows) {
            numbered.add(new Row(numbered.size() + 1, row.request, row.unreadable, row.text, row.columns));
        }
        return new Manifest(numbered);
    }

    /** The rows, in order. */
    public List<Row> rows() {
        return rows;
    }

    /** How to read a date like 09/12/2025. */
    public enum DateOrder {
        /** Day, month, year. */
        DMY,
        /** Month, day, year. */
        MDY
    }

    /** Supplies what a file leaves unsaid. */
    public static final class Reader {
        private @Nullable ZoneId zone;
        private @Nullable Duration duration;
        private Dates.Order order = Dates.Order.UNKNOWN;
        private int maxRows = 1_000_000;

        private Reader() {}

        /** The zone of times that name none. Without it, their rows fail. */
        public Reader zone(ZoneId zone) {
            this.zone = Objects.requireNonNull(zone, "zone");
            return this;
        }

        /** The length of each row that has neither an end nor a duration. */
        public Reader duration(Duration duration) {
            if (duration.isNegative() || duration.isZero()) {
                throw new IllegalArgumentException("The duration must be above zero, not " + duration);
            }
            this.duration = duration;
            return this;
        }

        /** Without it, a row fails if its day and month could be either way round. */
        public Reader dateOrder(DateOrder order) {
            this.order = switch (order) {
                case DMY -> Dates.Order.DAY_FIRST;
                case MDY -> Dates.Order.MONTH_FIRST;
            };
            return this;
        }

        /** The most rows that a file may have: 1,000,000 by default. */
        public Reader maxRows(int maxRows) {
            if (maxRows < 1) throw new IllegalArgumentException("The row limit must be at least 1, not " + maxRows);
            this.maxRows = maxRows;
            return this;
        }

        /** Reads a file, or throws {@link TableException} if it is unreadable, lacks a column or has too many rows. */
        public Manifest read(Path file) {
            try {
                var parser = new ManifestParser(file, new TimeParser(zone, order, true), duration, maxRows);
                return new Manifest(parser.rows().stream()
                        .map(row -> row(file, parser, row))
                        .toList());
            } catch (TableFault | IOException e) {
                throw TableException.of(file, e);
            }
        }

        private static Row row(Path file, ManifestParser parser, CsvReader.Cells row) {
            try {
                var span = parser.span(row);
                var request = ClipRequest.feed(span.feed()).from(span.start()).to(span.end());
                return new Row(row.line(), request, null, parser.text(row), parser.carried(row));
            } catch (IllegalArgumentException | DateTimeException | ArithmeticException e) {
                var cause = new TableException(file, row.line(), String.valueOf(e.getMessage()), null);
                var fault = new Unreadable(cause, parser.asWritten(row), parser.startSaysUtc(), parser.endSaysUtc());
                return new Row(row.line(), null, fault, parser.text(row), parser.carried(row));
            }
        }
    }

    /** Why a row names no clip, its feed, start, end and duration as written, and whether their columns said UTC. */
    record Unreadable(IllegalArgumentException cause, List<String> cells, boolean utcStart, boolean utcEnd) {}

    /** One clip and what is said about it. */
    public static final class Row {
        private static final Set<String> OWN_COLUMNS =
                Set.of("feedslug", "start", "end", "duration", "text", "orcacliperror");
        private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

        private final int line;
        private final @Nullable ClipRequest request;
        private final @Nullable Unreadable unreadable;
        private final String text;
        private final Map<String, String> columns;

        Row(
                int line,
                @Nullable ClipRequest request,
                @Nullable Unreadable unreadable,
                String text,
                Map<String, String> columns) {
            this.line = line;
            this.request = request;
            this.unreadable = unreadable;
            this.text = tidy(text);
            this.columns = carried(columns);
        }

        /** A row with this text. If the text is blank, the clip is cut and no pair is made. */
        public static Row of(ClipRequest request, String text) {
            return of(request, text, Map.of());
        }

        /** A row with this text, and further columns to carry into its pair. */
        public static Row of(ClipRequest request, String text, Map<String, String> columns) {
            return new Row(0, Objects.requireNonNull(request, "request"), null, text, columns);
        }

        /** A row that its source could not turn into a request. It fails with this reason, like a bad line in a file. */
        public static Row unreadable(String reason, String text, Map<String, String> columns) {
            var fault = new Unreadable(new IllegalArgumentException(reason), List.of("", "", "", ""), false, false);
            return new Row(0, null, fault, text, columns);
        }

        /** The row's line in its file, or else its place in its manifest, counted from 1. */
        public int line() {
            return line;
        }

        /** The clip that the row asks for, unless it could not be read. */
        public Optional<ClipRequest> request() {
            return Optional.ofNullable(request);
        }

        /** The text without surrounding space; empty if there is none. */
        public String text() {
            return text;
        }

        /**
         * The other columns that are not empty. A name that the pairs need for themselves, such as {@code id} or
         * {@code url}, has {@code _original} added.
         */
        public Map<String, String> columns() {
            return columns;
        }

        ClipRequest requestOrThrow() {
            if (request == null) throw Objects.requireNonNull(unreadable).cause();
            return request;
        }

        Optional<Unreadable> fault() {
            return Optional.ofNullable(unreadable);
        }

        /** The feed, start, end and duration as cells of a manifest. */
        List<String> where() {
            if (request == null) return Objects.requireNonNull(unreadable).cells();
            return List.of(
                    request.feed().slug(),
                    request.start().toString(),
                    request.end().toString(),
                    "");
        }

        private static Map<String, String> carried(Map<String, String> given) {
            Map<String, String> carried = new LinkedHashMap<>();
            given.forEach((name, value) -> {
                String free = tidy(name);
                if (StoredPair.isReserved(free) || OWN_COLUMNS.contains(Header.key(free))) {
                    do free += "_original";
                    while (given.containsKey(free));
                }
                if (!tidy(value).isEmpty()) carried.put(free, tidy(value));
            });
            return carried.isEmpty() ? Map.of() : Collections.unmodifiableMap(carried);
        }

        /** Makes texts that look the same equal. Replaces half of a cut-off emoji, which UTF-8 cannot hold. */
        static String tidy(String text) {
            String plain = Normalizer.normalize(CsvReader.trim(text), Normalizer.Form.NFC)
                    .replace('\u00a0', ' ')
                    .replace("\r\n", "\n")
                    .replace('\r', '\n');
            return LONE_SURROGATE.matcher(plain).replaceAll("\ufffd");
        }
    }
}
