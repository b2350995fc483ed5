package io.orcaclip.training.internal.card;

import io.orcaclip.clip.Review.Verdict;
import io.orcaclip.hls.Archive;
import io.orcaclip.training.AudioType;
import io.orcaclip.training.ExportReport;
import io.orcaclip.training.Layout;
import io.orcaclip.training.SplitBy;
import io.orcaclip.training.internal.audio.Spectrogram;
import io.orcaclip.training.internal.plan.KeptSample;
import io.orcaclip.training.internal.plan.PlanSettings;
import io.orcaclip.training.internal.plan.Sample;
import io.orcaclip.training.internal.plan.Source;
import io.orcaclip.training.internal.plan.Split;
import io.orcaclip.wav.WavFormat;
import java.util.ArrayList;
import java.util.List;

/** A set's {@code README.md}, as a Hugging Face data card. It names no date, so that a rerun gives the same bytes. */
public record DataCard(
        Source source,
        PlanSettings settings,
        Layout layout,
        AudioType audio,
        WavFormat format,
        Archive archive,
        String command) {

    /** Returns the card. {@code shown} has the samples on the contact sheet, in its order. */
    public String text(List<KeptSample> kept, List<Sample> shown, ExportReport report) {
        var tables = new CountTables(kept);
        List<String> parts = new ArrayList<>();
        parts.add(frontMatter(tables.splits()));
        parts.add("# Orcasound hydrophone audio with captions");
        parts.add(summary(kept.size()));
        parts.addAll(List.of("## Splits", tables.bySplit(), splitRule()));
        parts.addAll(List.of("## Labels", tables.by("Label", DataCard::labels)));
        long negatives = kept.stream().filter(one -> one.sample().isNegative()).count();
        if (negatives > 0) {
            parts.add(negatives
                    + " samples labelled `background` were drawn at random from the same feeds and days, at least "
                    + settings.margin().toSeconds()
                    + " s from every labelled row. Nobody has checked them: some may hold whales or ships.");
        }
        parts.addAll(List.of(
                "## Feeds",
                tables.by("Feed", one -> List.of(one.sample().request().feed().slug()))));
        if (source.isBatchFolder()) parts.addAll(List.of("## Reviews", reviews()));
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

    private String splitRule() {
        boolean given = source.entries().stream()
                .anyMatch(entry -> entry.row().columns().keySet().stream().anyMatch("split"::equalsIgnoreCase));
        String rule = settings.splitBy() == SplitBy.DAY
                ? "Whole days on the Pacific clock go to one split, for all feeds, and rows that run on over midnight stay together."
                : "Each feed goes to one split as a whole.";
        return (given ? "The source's `split` column chose the splits, where it had a value." : rule)
                + " No audio is in two splits.";
    }

    private String reviews() {
        long corrected = source.entries().stream()
                .filter(entry -> entry.corrected() && entry.verdict() != Verdict.REJECTED)
                .count();
        List<List<String>> rows = List.of(
                List.of("accepted", Long.toString(source.count(Verdict.ACCEPTED)), "yes"),
                List.of(
                        "unreviewed",
                        Long.toString(source.count(Verdict.UNREVIEWED)),
                        settings.reviewedOnly() ? "no" : "yes"),
                List.of("rejected", Long.toString(source.count(Verdict.REJECTED)), "no"));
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
