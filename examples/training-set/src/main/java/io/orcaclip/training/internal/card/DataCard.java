package io.orcaclip.training.internal.card;

import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.hls.Archive;
import io.orcaclip.training.AudioType;
import io.orcaclip.training.ExportReport;
import io.orcaclip.training.Layout;
import io.orcaclip.training.SplitBy;
import io.orcaclip.training.internal.audio.Spectrogram;
import io.orcaclip.training.internal.plan.EarlierSet;
import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.PlanSettings;
import io.orcaclip.training.internal.plan.Sample;
import io.orcaclip.training.internal.plan.Split;
import io.orcaclip.training.internal.source.Source;
import io.orcaclip.wav.WavFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** A set's {@code README.md}, as a Hugging Face data card. It names no date, so that a rerun gives the same bytes. */
public record DataCard(
        List<Source> sources,
        PlanSettings settings,
        EarlierSet keepTest,
        Layout layout,
        AudioType audio,
        WavFormat format,
        Archive archive,
        String command) {
    /** A later export that keeps this set's test looks for these words. */
    public static final String SPLIT_BY_FEED = "Each feed goes to one split as a whole.";

    private static final String LABEL_RULE =
            "A sample has the labels of every row that shares a second with it, or half"
                    + " of the shorter of the two.";

    /** Returns the card. {@code shown} has the samples on the contact sheet, in its order. */
    public String text(List<KeptSample> kept, List<Sample> shown, ExportReport report) {
        var tables = new CountTables(kept);
        List<String> parts = new ArrayList<>();
        parts.add(frontMatter(tables.splits()));
        parts.add("# Orcasound hydrophone audio with captions");
        parts.add(summary(kept.size()));
        parts.add(howToLoad());
        parts.addAll(List.of("## Splits", tables.bySplit(), splitRule()));
        parts.addAll(List.of("## Labels", tables.by("Label", DataCard::labels), LABEL_RULE));
        long negatives = kept.stream().filter(one -> one.sample().isNegative()).count();
        if (negatives > 0) {
            parts.add(negatives
                    + " of the samples labelled `background` were drawn at random from the same feeds and days, at least "
                    + settings.margin().toSeconds()
                    + " s from every labelled row. Nobody has checked them: some may hold whales or ships.");
        }
        parts.addAll(List.of(
                "## Feeds",
                tables.by("Feed", one -> List.of(one.sample().request().feed().slug()))));
        parts.addAll(List.of(
                "## Sources", tables.by("Origin", one -> one.description().origins())));
        if (sources.stream().anyMatch(Source::isBatchFolder)) parts.addAll(List.of("## Reviews", reviews()));
        parts.addAll(List.of(
                "## Quality",
                "Every sample was checked for gaps, silence, hum, clipping, a dead channel and a doubtful time."));
        if (kept.stream().anyMatch(one -> !one.flags().isEmpty())) {
            parts.add(tables.by(
                    "Kept with the flag",
                    one -> one.flags().isEmpty()
                            ? List.of()
                            : List.of(one.flags().split(";", -1))));
        }
        parts.add(leftOut(report));
        parts.addAll(List.of("## Examples", contactSheet(shown)));
        if (!command.isEmpty()) parts.addAll(List.of("## How it was made", Markdown.code(command)));
        parts.addAll(List.of("## Credit and licence", credit()));
        return String.join("\n\n", parts) + "\n";
    }

    /** Naming the files of each split keeps the loader from taking the CSV files for data. */
    private String frontMatter(List<Split> splits) {
        var text = new StringBuilder("""
                ---
                pretty_name: Orcasound hydrophone audio with captions
                license: cc-by-nc-sa-4.0
                task_categories:
                - audio-classification
                tags:
                - audio
                - bioacoustics
                - orcasound
                configs:
                - config_name: default
                  data_files:
                """);
        for (Split split : splits) {
            text.append("  - split: ").append(split == Split.VALID ? "validation" : split.toString());
            text.append("\n    path: ").append(split).append(layout == Layout.WEBDATASET ? "/*.tar\n" : "/*\n");
        }
        return text + "---";
    }

    private String summary(int samples) {
        return samples + " samples of underwater sound, as "
                + 8 * format.sampleFormat().bytes() + "-bit "
                + (format.channels() == 1 ? "mono " : "stereo ") + audio + " at " + format.sampleRate() + " Hz, "
                + (layout == Layout.WEBDATASET ? "in WebDataset shards" : "in an audio folder")
                + ". `index.csv` lists them. A window that was cut from a longer row has the caption of the whole row,"
                + " and may not hold the sound that it describes.";
    }

    private String howToLoad() {
        return "With Hugging Face's `datasets`, load it by `load_dataset(\"PATH/OF/THIS/FOLDER\")`."
                + (layout == Layout.WEBDATASET
                        ? " Do not use `load_dataset(\"webdataset\", data_dir=...)`: that takes `sizes.json`, which LAION-CLAP needs, for a shard."
                        : "");
    }

    private String splitRule() {
        boolean given = sources.stream()
                .flatMap(source -> source.entries().stream())
                .anyMatch(entry -> entry.row().columns().keySet().stream().anyMatch("split"::equalsIgnoreCase));
        boolean byFeed = settings.splitBy() == SplitBy.FEED || keepTest.isSplitByFeed();
        String rule;
        if (!keepTest.isEmpty()) {
            rule = "The valid and test splits are those of an earlier set, unchanged. "
                    + (byFeed ? SPLIT_BY_FEED : "No later row on their days is used for training.");
        } else if (given) {
            rule = "The source's `split` column chose the splits, where it had a value.";
        } else {
            rule = byFeed
                    ? SPLIT_BY_FEED
                    : "Whole days on the Pacific clock go to one split, for all feeds, and rows that run on over midnight stay together.";
        }
        return rule + " No audio is in two splits.";
    }

    private String reviews() {
        List<Source.Entry> pairs = sources.stream()
                .filter(Source::isBatchFolder)
                .flatMap(source -> source.entries().stream())
                .toList();
        long corrected = pairs.stream()
                .filter(entry -> entry.original() != null && entry.verdict() != Verdict.REJECTED)
                .count();
        List<List<String>> rows = new ArrayList<>();
        for (Verdict verdict : Verdict.values()) {
            String used = switch (verdict) {
                case ACCEPTED -> "yes";
                case UNREVIEWED -> settings.reviewedOnly() ? "no" : "yes";
                case REJECTED -> settings.rejectedAs().isEmpty() ? "no" : "as " + Markdown.plain(settings.rejectedAs());
                case UNSURE -> "no";
            };
            long count =
                    pairs.stream().filter(entry -> entry.verdict() == verdict).count();
            rows.add(List.of(verdict.name().toLowerCase(Locale.ROOT), Long.toString(count), used));
        }
        return Markdown.table(List.of("Verdict", "Pairs", "Used"), rows)
                + "\n\nPairs with a corrected text, label or window, not counting rejected ones: " + corrected + ".";
    }

    private static String leftOut(ExportReport report) {
        if (report.leftOutByReason().isEmpty()) return "Nothing was left out.";
        List<List<String>> rows = report.leftOutByReason().entrySet().stream()
                .map(reason -> List.of(reason.getKey(), reason.getValue().toString()))
                .toList();
        return Markdown.table(List.of("Left out as", "Lines in `left-out.csv`"), rows);
    }

    private String contactSheet(List<Sample> shown) {
        List<List<String>> rows = new ArrayList<>();
        for (Sample sample : shown) {
            String place = (rows.size() / ContactSheet.COLUMNS + 1) + ", " + (rows.size() % ContactSheet.COLUMNS + 1);
            rows.add(List.of(
                    place,
                    "`" + sample.key() + "`",
                    Markdown.plain(sample.description().label()),
                    Markdown.plain(sample.description().text())));
        }
        return "![Spectrograms of " + shown.size()
                + " samples](contact-sheet.png)\n\nEach picture is one whole sample, from 0 Hz at the bottom to "
                + Spectrogram.highestHz(format.sampleRate())
                + " Hz. Brightness is relative to the picture's own median level.\n\n"
                + Markdown.table(List.of("Row, column", "Key", "Label", "Text"), rows);
    }

    private String credit() {
        String credit = "The audio is from [Orcasound](https://www.orcasound.net), under"
                + " [CC BY-NC-SA 4.0](https://creativecommons.org/licenses/by-nc-sa/4.0/): credit Orcasound, make no commercial use"
                + " of it, and share what you make from it under the same licence. It was cut into samples with orcaclip."
                + " The texts and labels are the work of whoever made the source's rows.";
        return archive.uri().equals(Archive.orcasound().uri())
                ? credit
                : credit
                        + "\n\nThis set was not cut from Orcasound's own bucket. If its archive is no copy of that, correct"
                        + " the credit and the licence before you share it.";
    }

    private static List<String> labels(KeptSample kept) {
        return kept.description().labels().isEmpty()
                ? List.of("(none)")
                : kept.description().labels();
    }
}
