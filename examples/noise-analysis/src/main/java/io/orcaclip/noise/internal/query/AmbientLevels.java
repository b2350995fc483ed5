package io.orcaclip.noise.internal.query;

import io.orcaclip.hls.Window;
import io.orcaclip.noise.NoRowsException;
import io.orcaclip.noise.internal.archive.AmbientReferences;
import io.orcaclip.noise.internal.archive.BroadbandColumn;
import io.orcaclip.noise.internal.archive.DayFolders;
import java.io.IOException;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The ambient reference of each date, asked for in order: the 5th percentile of the level over the seven days that end
 * with it. Where Orcasound's {@code ref} table has the date and the band, its value is used instead. A query's quiet period beats both.
 */
final class AmbientLevels {
    private static final int DAYS = 7;
    private static final double QUANTILE = 0.05;

    private final FeedTable table;
    private final String formula;
    private final Consumer<String> notices;
    private final Optional<BroadbandColumn> column;
    private final @Nullable AmbientReferences stored;
    private final TreeMap<LocalDate, List<double[]>> week = new TreeMap<>();
    private final OptionalDouble fixed;
    private boolean warned;

    AmbientLevels(FeedTable table, String formula, RowSelection query) throws IOException {
        this.table = table;
        this.formula = formula;
        notices = query.notices();
        column = BroadbandColumn.holding(query.band());
        fixed = query.quiet() == null ? OptionalDouble.empty() : OptionalDouble.of(over(query.quiet()));
        DayFolders folders = table.partitions();
        stored = fixed.isEmpty() && column.isPresent() && table.format().isOrcasound()
                ? new AmbientReferences(folders.source(), table.duck(), folders.hydrophone())
                : null;
    }

    private double over(Window quiet) throws IOException {
        List<double[]> levels = read(quiet);
        if (levels.isEmpty()) {
            throw new NoRowsException("the ambient period has no rows: "
                    + FeedTable.nothingIn(table.partitions(), quiet).getMessage());
        }
        return new RankedLevels(levels).quantile(QUANTILE);
    }

    double on(LocalDate date) throws IOException {
        if (fixed.isPresent()) {
            return fixed.getAsDouble();
        }
        OptionalDouble known = stored == null ? OptionalDouble.empty() : stored.on(date, column.orElseThrow());
        if (known.isPresent()) {
            return known.getAsDouble() + LevelSql.ONE_SIDED;
        }
        LocalDate first = date.minusDays(DAYS - 1);
        week.headMap(first).clear();
        var levels = new ArrayList<double[]>();
        int days = 0;
        for (LocalDate day : new DateRange(first, date).stream().toList()) {
            List<double[]> ofDay = week.containsKey(day) ? week.get(day) : read(windowOf(day));
            week.put(day, ofDay);
            levels.addAll(ofDay);
            days += ofDay.isEmpty() ? 0 : 1;
        }
        if (days == 0) {
            throw new IllegalArgumentException(
                    "the rows in the folder of " + date + " are not of that date on the clock of "
                            + table.format().clock() + ", so they have no ambient reference; check --clock-zone");
        }
        if (days < DAYS && !warned) {
            warned = true;
            notices.accept("the ambient reference of " + date + " rests on " + days + " of its " + DAYS + " days");
        }
        return new RankedLevels(levels).quantile(QUANTILE);
    }

    private List<double[]> read(Window window) throws IOException {
        var levels = new ArrayList<double[]>();
        new RowScanner(table, List.of(formula), window).run((folder, rows) -> levels.add(rows.values()));
        return levels;
    }

    private Window windowOf(LocalDate day) {
        ZoneId clock = table.format().clock();
        return new Window(
                day.atStartOfDay(clock).toInstant(),
                day.plusDays(1).atStartOfDay(clock).toInstant());
    }
}
