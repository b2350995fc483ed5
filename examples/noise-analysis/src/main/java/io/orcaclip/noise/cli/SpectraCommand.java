package io.orcaclip.noise.cli;

import io.orcaclip.noise.dsp.Band;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.query.NoiseArchive;
import io.orcaclip.noise.query.NoiseBand;
import io.orcaclip.noise.query.Spectrum;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;

@Command(
        name = "spectra",
        header = "Print the power spectral density over time, as CSV.",
        description =
                "A column for each stored band, named by its centre in Hz; --band keeps those whose centres it holds. Values are in dB re full scale²/Hz, or re 1 µPa²/Hz in a calibrated archive. With --feedSlug A,B each feed has its own lines.",
        footer = {
            "%nExample:",
            "  orcaclip noise spectra --root out/sample-noise --feedSlug orcasound_lab \\",
            "      --start 2025-09-12T10:00:00Z --end 2025-09-12T10:05:00Z --delta-t 60 --band 100:200"
        })
final class SpectraCommand extends TableCommand {

    /** Made for the first spectrum, which tells the bands. */
    private @Nullable TablePrinter table;

    private List<Band> bands = List.of();
    private int[] shown = {};

    @Override
    public Integer call() throws IOException {
        if (isRelative()) {
            throw new IllegalArgumentException(
                    "spectra have no ambient reference; --relative and --ambient are for 'noise levels', 'quantiles' and 'plot'");
        }
        try (NoiseArchive archive = open()) {
            int status =
                    forEachFeed(archive, (feed, query) -> query.forEachSpectrum(spectrum -> print(feed, spectrum)));
            Objects.requireNonNull(table).finish();
            return status;
        }
    }

    private void print(String feed, Spectrum spectrum) {
        if (table == null) {
            table = start(spectrum.bands());
        }
        if (!spectrum.bands().equals(bands)) {
            throw new IllegalArgumentException(
                    feed + " is stored in other bands than the feeds before it; ask for it by itself");
        }
        List<Object> row = leadingCells(spectrum.time(), feed);
        for (int band : shown) {
            row.add(spectrum.decibels()[band]);
        }
        table.row(row.toArray());
    }

    private TablePrinter start(List<Band> stored) {
        NoiseBand wanted = band();
        bands = stored;
        shown = IntStream.range(0, bands.size())
                .filter(i ->
                        bands.get(i).centre() >= wanted.low() && bands.get(i).centre() <= wanted.high())
                .toArray();
        if (shown.length == 0) {
            throw new IllegalArgumentException("no stored band is centred in " + wanted + "; the centres run from "
                    + Numbers.plain(bands.get(0).centre()) + " to "
                    + Numbers.plain(bands.get(bands.size() - 1).centre()) + " Hz");
        }
        List<String> columns = leadingColumns();
        Arrays.stream(shown).forEach(i -> columns.add(Numbers.plain(bands.get(i).centre())));
        return table(columns);
    }
}
