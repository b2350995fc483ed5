package io.orcaclip.noise.internal.chart;

import io.orcaclip.noise.PlotStyle;
import io.orcaclip.noise.internal.units.Numbers;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.math.BigDecimal;
import java.text.SimpleDateFormat;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.TimeZone;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.DateAxis;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;

/** Axes that read the same in any locale and default time zone. */
public final class Axes {
    private static final double USUAL_LOWEST_HERTZ = 10;

    private Axes() {}

    /** Returns an axis from {@code start} to {@code end}. Its values are milliseconds since the epoch. */
    public static ValueAxis time(Instant start, Instant end, ZoneId zone) {
        var firstDay = start.atZone(zone).toLocalDate();
        var lastDay = end.minusMillis(1).atZone(zone).toLocalDate();
        boolean oneDay = firstDay.equals(lastDay);
        String days = oneDay ? "on " + firstDay : "from " + firstDay + " to " + lastDay;

        var timeZone = TimeZone.getTimeZone(zone);
        var axis = new DateAxis("Time " + days + " (" + zoneName(zone) + ")", timeZone, Locale.ROOT);
        axis.setRange((double) start.toEpochMilli(), (double) end.toEpochMilli());
        var format = new SimpleDateFormat(pattern(Duration.between(start, end), oneDay), Locale.ROOT);
        format.setTimeZone(timeZone);
        axis.setDateFormatOverride(format);
        return axis;
    }

    /** Returns how a label names a zone. */
    public static String zoneName(ZoneId zone) {
        return zone.normalized().equals(ZoneOffset.UTC) ? "UTC" : zone.getId();
    }

    private static String pattern(Duration span, boolean oneDay) {
        if (span.toSeconds() < 30) {
            return "HH:mm:ss.SSS";
        }
        if (span.toMinutes() < 30) {
            return "HH:mm:ss";
        }
        if (span.toDays() >= 14) {
            return "yyyy-MM-dd";
        }
        return oneDay ? "HH:mm" : "MM-dd HH:mm";
    }

    /** Returns a linear axis that fits its data; call {@code setRange} to fix it. The label should name the unit. */
    public static ValueAxis linear(String label) {
        // JFreeChart spaces ticks by the labels at the two ends, which can be the shortest.
        var axis = new NumberAxis(label) {
            @Override
            protected double estimateMaximumTickLabelWidth(Graphics2D g, TickUnit unit) {
                return Math.max(60, super.estimateMaximumTickLabelWidth(g, unit));
            }

            @Override
            protected double estimateMaximumTickLabelHeight(Graphics2D g) {
                return Math.max(28, super.estimateMaximumTickLabelHeight(g));
            }
        };
        axis.setAutoRangeIncludesZero(false);
        // Labels have three decimals, so those of a narrower range would repeat.
        axis.setAutoRangeMinimumSize(0.02);
        axis.setStandardTickUnits(NumberAxis.createStandardTickUnits(Locale.ROOT));
        return axis;
    }

    /** As {@link #linear}, with a fixed range if there are limits. */
    public static ValueAxis levels(String label, Optional<PlotStyle.Limits> limits) {
        ValueAxis axis = linear(label);
        limits.ifPresent(range -> axis.setRange(range.low(), range.high()));
        return axis;
    }

    /**
     * Returns a logarithmic axis for data between two positive frequencies in Hz. Unless the style has limits it starts no lower than
     * 10 Hz: below that, hydrophones mostly record flow and their own noise.
     */
    public static ValueAxis frequency(double lowest, double highest, PlotStyle style) {
        var asked = style.frequencies()
                .orElse(new PlotStyle.Limits(
                        highest > 2 * USUAL_LOWEST_HERTZ ? Math.max(USUAL_LOWEST_HERTZ, lowest) : lowest, highest));
        if (asked.low() >= highest || asked.high() <= lowest) {
            throw new IllegalArgumentException("the spectra cover " + Numbers.rounded(lowest, 1) + " to "
                    + Numbers.rounded(highest, 1) + " Hz; give a --frequency-range that overlaps them");
        }
        var axis = new FrequencyAxis();
        axis.setRange(asked.low() > 0 ? asked.low() : lowest, Double.isFinite(asked.high()) ? asked.high() : highest);
        return axis;
    }

    /** Ticks at 1, 2 and 5 times the powers of ten, or at every digit where those would be too few. */
    private static final class FrequencyAxis extends LogAxis {
        private static final long serialVersionUID = 1;

        FrequencyAxis() {
            super("Frequency (Hz)");
        }

        @Override
        public List<NumberTick> refreshTicks(Graphics2D g, AxisState state, Rectangle2D area, RectangleEdge edge) {
            var anchor = RectangleEdge.isTopOrBottom(edge) ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
            boolean wide = getUpperBound() / getLowerBound() > 10;
            var ticks = new ArrayList<NumberTick>();
            for (int power = (int) Math.floor(Math.log10(getLowerBound()));
                    Math.pow(10, power) <= getUpperBound();
                    power++) {
                for (int digit : wide ? List.of(1, 2, 5) : List.of(1, 2, 3, 4, 5, 6, 7, 8, 9)) {
                    var value = BigDecimal.valueOf(digit).scaleByPowerOfTen(power);
                    if (getRange().contains(value.doubleValue())) {
                        ticks.add(new NumberTick(value.doubleValue(), value.toPlainString(), anchor, anchor, 0));
                    }
                }
            }
            return ticks;
        }

        @Override
        protected double findMaximumTickLabelWidth(
                @SuppressWarnings("rawtypes") List ticks, Graphics2D g, Rectangle2D area, boolean vertical) {
            return g.getFontMetrics(getTickLabelFont()).stringWidth("200000") + 6.0;
        }
    }
}
