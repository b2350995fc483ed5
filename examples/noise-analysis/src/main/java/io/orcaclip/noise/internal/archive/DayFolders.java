package io.orcaclip.noise.internal.archive;

import io.orcaclip.noise.store.NoiseSource;
import java.io.IOException;
import java.time.LocalDate;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** One hydrophone's folders in one table: {@code <table>/hydrophone=<name>/year=YYYY/month=MM/day=DD}. */
public record DayFolders(NoiseSource source, String table, String hydrophone) {
    /** The table of spectra. */
    public static final String PSD = "psd";
    /** The table of levels. */
    public static final String BROADBAND = "broadband";
    /** The column of times, in both tables. */
    public static final String TIME = "ind";

    private static final String HYDROPHONE = "hydrophone=";
    private static final Pattern DIGITS = Pattern.compile("\\d{2,4}");

    /** Returns the hydrophones that a table has folders for, in order. */
    public static List<String> hydrophones(NoiseSource source, String table) throws IOException {
        return values(source, table, HYDROPHONE);
    }

    /** Returns the key of the hydrophone's folder. */
    public String folder() {
        return table + "/" + HYDROPHONE + hydrophone;
    }

    /** Returns the key of a day's folder. */
    public String folder(LocalDate day) {
        return String.format(
                Locale.ROOT,
                "%s/year=%04d/month=%02d/day=%02d",
                folder(),
                day.getYear(),
                day.getMonthValue(),
                day.getDayOfMonth());
    }

    /** Returns the keys of a day's Parquet files, in order. */
    public List<String> files(LocalDate day) throws IOException {
        return filesIn(folder(day));
    }

    /** Returns the keys of a folder's Parquet files, in order. As in Hadoop, a leading dot or underscore hides one. */
    public List<String> filesIn(String folder) throws IOException {
        return source.files(folder).stream()
                .filter(name -> name.endsWith(".parquet") && !name.startsWith(".") && !name.startsWith("_"))
                .sorted()
                .map(name -> folder + "/" + name)
                .toList();
    }

    /** Returns every day that has a folder, in order. */
    public List<LocalDate> days() throws IOException {
        return days(LocalDate.MIN, LocalDate.MAX);
    }

    /** Returns the days from {@code first} to {@code last} that have a folder, and lists no other month. */
    public List<LocalDate> days(LocalDate first, LocalDate last) throws IOException {
        var days = new ArrayList<LocalDate>();
        for (int year : numbers(folder(), "year=", first.getYear(), last.getYear())) {
            String yearFolder = String.format(Locale.ROOT, "%s/year=%04d", folder(), year);
            int firstMonth = year == first.getYear() ? first.getMonthValue() : 1;
            int lastMonth = year == last.getYear() ? last.getMonthValue() : 12;
            for (int number : numbers(yearFolder, "month=", firstMonth, lastMonth)) {
                var month = YearMonth.of(year, number);
                String monthFolder = String.format(Locale.ROOT, "%s/month=%02d", yearFolder, number);
                numbers(monthFolder, "day=", 1, month.lengthOfMonth()).stream()
                        .map(month::atDay)
                        .filter(day -> !day.isBefore(first) && !day.isAfter(last))
                        .forEach(days::add);
            }
        }
        return days;
    }

    private List<Integer> numbers(String folder, String prefix, int least, int most) throws IOException {
        return values(source, folder, prefix).stream()
                .filter(DIGITS.asMatchPredicate())
                .map(Integer::valueOf)
                .filter(number -> number >= least && number <= most)
                .distinct()
                .toList();
    }

    private static List<String> values(NoiseSource source, String folder, String prefix) throws IOException {
        return source.folders(folder).stream()
                .filter(name -> name.startsWith(prefix))
                .map(name -> name.substring(prefix.length()))
                .sorted()
                .toList();
    }
}
