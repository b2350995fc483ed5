package io.orcaclip.noise.internal.chart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.orcaclip.noise.PlotStyle;
import java.awt.image.BufferedImage;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jfree.chart.ChartRenderingInfo;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.junit.jupiter.api.Test;

class PngTest {
    @Test
    void stackedChartsShareTheirTimeAxisThoughOnlyOneHasAColourBar() {
        assumeTrue(Png.hasFonts(), "no fonts");
        Supplier<ValueAxis> time = () -> Axes.time(Instant.EPOCH, Instant.ofEpochSecond(60), ZoneOffset.UTC);
        var cells = new HeatMapCells(new double[] {0, 60_000}, new double[] {1, 24_000}, new double[][] {{1}}, true);
        ValueAxis frequency = Axes.frequency(1, 24_000, PlotStyle.DEFAULT);
        List<JFreeChart> charts = List.of(
                HeatMap.of("above", time.get(), frequency, cells, new ColourScale(0, 1), "dB", List.of()),
                LineChart.of(
                        "below",
                        time.get(),
                        Axes.linear("dB"),
                        List.of(new ChartLine("level", new double[] {0, 60_000}, new double[] {1, 9}))));
        BufferedImage picture = Png.image(charts, PlotStyle.DEFAULT);

        var edges = new ArrayList<double[]>();
        for (JFreeChart chart : charts) {
            var drawn = new ChartRenderingInfo();
            chart.createBufferedImage(picture.getWidth(), picture.getHeight() / 2, drawn);
            edges.add(new double[] {
                drawn.getPlotInfo().getDataArea().getMinX(),
                drawn.getPlotInfo().getDataArea().getMaxX()
            });
        }
        assertThat(edges.get(1)).containsExactly(edges.get(0), within(1.0));
        assertThat(frequency.getLowerBound()).isEqualTo(10);
        assertThatThrownBy(() -> Png.image(charts, PlotStyle.DEFAULT.size(800, 300)))
                .hasMessageContaining("at least 360 pixels");
    }
}
