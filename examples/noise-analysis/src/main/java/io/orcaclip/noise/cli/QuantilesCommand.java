package io.orcaclip.noise.cli;

import io.orcaclip.noise.query.Distribution;
import io.orcaclip.noise.query.NoiseArchive;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "quantiles",
        header = "Print how levels are distributed, as CSV.",
        description =
                "Gives q05, q25, q50, q75 and q95 in dB, for the whole range or for each period that has rows. With --feedSlug A,B each feed has its own lines.",
        footer = {
            "%nExample:",
            "  orcaclip noise quantiles --root out/sample-noise --feedSlug orcasound_lab \\",
            "      --start 2025-09-12T10:00:00Z --end 2025-09-12T10:05:00Z --by minute --threshold -30"
        })
final class QuantilesCommand extends TableCommand {
    private static final List<String> QUANTILES = List.of("05", "25", "50", "75", "95");

    private enum Period {
        MINUTE(Duration.ofMinutes(1)),
        HOUR(Duration.ofHours(1)),
        DAY(Duration.ofDays(1));

        final Duration length;

        Period(Duration length) {
            this.length = length;
        }
    }

    @Option(names = "--by", paramLabel = "PERIOD", description = "A line for each minute, hour or day in --tz.")
    private @Nullable Period by;

    @Option(
            names = "--threshold",
            paramLabel = "DB",
            description = "Add share_above: the share of the time, from 0 to 1, above this level.")
    private @Nullable Double threshold;

    @Option(
            names = "--curve",
            description = "Print the level at every quantile from 0 to 1, in steps of 0.01, instead.")
    private boolean curve;

    @Override
    public Integer call() throws IOException {
        if (threshold != null && !Double.isFinite(threshold)) {
            throw new IllegalArgumentException("--threshold must be a number of dB, not " + threshold);
        }
        try (NoiseArchive archive = open()) {
            var table = table(columns());
            int status = forEachFeed(archive, (feed, query) -> {
                if (by == null) {
                    print(feed, query.distribution(), table);
                } else {
                    query.forEachDistribution(by.length, levels -> print(feed, levels, table));
                }
            });
            table.finish();
            return status;
        }
    }

    private List<String> columns() {
        var columns = leadingColumns();
        if (curve) {
            columns.addAll(List.of("quantile", "level_db"));
        } else {
            QUANTILES.forEach(percent -> columns.add("q" + percent));
            columns.add("rows");
        }
        if (threshold != null) {
            columns.add("share_above");
        }
        return columns;
    }

    private void print(String feed, Distribution levels, TablePrinter table) {
        List<Object> share = threshold == null
                ? List.of()
                : List.of(BigDecimal.valueOf(levels.shareAbove(threshold))
                        .setScale(8, RoundingMode.HALF_EVEN)
                        .stripTrailingZeros());
        for (List<Object> values : curve ? curveOf(levels) : List.of(summaryOf(levels))) {
            var row = leadingCells(levels.window().start(), feed);
            row.addAll(values);
            row.addAll(share);
            table.row(row.toArray());
        }
    }

    private static List<Object> summaryOf(Distribution levels) {
        var values = new ArrayList<Object>();
        QUANTILES.forEach(percent -> values.add(levels.quantile(Integer.parseInt(percent) / 100.0)));
        values.add(levels.count());
        return values;
    }

    private static List<List<Object>> curveOf(Distribution levels) {
        var points = new ArrayList<List<Object>>();
        for (int percent = 0; percent <= 100; percent++) {
            points.add(List.of(BigDecimal.valueOf(percent, 2), levels.quantile(percent / 100.0)));
        }
        return points;
    }
}
