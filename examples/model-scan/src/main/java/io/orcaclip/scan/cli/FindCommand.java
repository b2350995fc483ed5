package io.orcaclip.scan.cli;

import io.orcaclip.cli.ArchiveOptions;
import io.orcaclip.cli.Csv;
import io.orcaclip.cli.ManifestOptions;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Times;
import io.orcaclip.hls.Archive;
import io.orcaclip.hls.Feed;
import io.orcaclip.scan.Event;
import io.orcaclip.scan.Find;
import io.orcaclip.scan.internal.search.Sources;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code orcaclip find}. The Python package parses it too. */
@Command(
        name = "find",
        modelTransformer = ListOptions.class,
        customSynopsis = {
            "orcaclip find SCAN --like SOURCE... [--label NAME] [OPTIONS]",
            "   or: orcaclip find SCAN --class NAME [--above X] [OPTIONS]"
        },
        description = {
            "Search a scan, and print a manifest with a row for each event, best first.",
            "Silence, hum, and audio that an example or a verdict covers are never offered."
        },
        footer = {
            "%nThe archive is read only for examples that are not in the scan; by default, the one that was scanned."
                    + "%n%nExamples:",
            "  orcaclip find run1 --like calls.csv round1 --label orca --top 100 > candidates.csv",
            "  orcaclip find run2 --class resident --above 0.5 > detections.csv",
            "  orcaclip find run2 --class resident --within minutes.csv > calls.csv"
        })
public final class FindCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(paramLabel = "SCAN", description = "The folder that 'orcaclip scan' wrote.")
    private Path scan;

    @Option(
            names = "--like",
            arity = "1..*",
            paramLabel = "SOURCE",
            description = "Examples: lists, reviewed folders, WAV files or folders of them. One ranks by similarity."
                    + " More fit a classifier, in which rejected pairs and other labels count against.")
    private List<String> like = List.of();

    @Option(
            names = "--label",
            paramLabel = "NAME",
            description = "The label to look for, and to print. Default: the examples' only label, or the class.")
    private @Nullable String label;

    @Option(
            names = "--class",
            paramLabel = "A,B",
            description = "Rank by the model's own scores for these classes. --like then only skips.")
    private List<String> classes = List.of();

    @Option(
            names = "--above",
            paramLabel = "X",
            description = "Join the windows that score above X into events. Default: an event is the best window of"
                    + " its neighbours.")
    private @Nullable Double above;

    @Option(names = "--uncertain", description = "Offer the events nearest --above, or 0.5. They teach a model most.")
    private boolean uncertain;

    @Option(names = "--within", paramLabel = "MANIFEST", description = "Offer the best window of each of its rows.")
    private @Nullable String within;

    @Option(
            names = "--top",
            paramLabel = "N",
            description = "The most events. Default: 100, or all with --above or --within.")
    private @Nullable Integer top;

    @Option(
            names = "--skip",
            arity = "1..*",
            paramLabel = "SOURCE",
            description = "Lists and reviewed folders whose audio is not offered, and from which nothing is learnt.")
    private List<String> skip = List.of();

    @Option(
            names = "--feed",
            split = ",",
            hideParamSyntax = true,
            paramLabel = "A,B",
            description = "Search only these hydrophones. One is also that of rows that name none.")
    private List<Feed> feeds = List.of();

    @Option(names = "--start", paramLabel = "TIME", description = "Search only from this instant.")
    private @Nullable String start;

    @Option(names = "--end", paramLabel = "TIME", description = "Search only before this instant.")
    private @Nullable String end;

    @Option(
            names = "--model",
            paramLabel = "FILE.onnx",
            description = "Where the scan's model is now, for examples that are not in the scan.")
    private @Nullable Path model;

    @Mixin
    private ArchiveOptions archive;

    @Override
    public Integer call() throws IOException {
        PrintWriter err = spec.commandLine().getErr();
        List<Event> events = search().notes(err::println).run();
        EventTable.of(events).map(Csv::row).forEach(spec.commandLine().getOut()::print);
        if (events.isEmpty()) {
            err.println("Nothing was found. The scan's pictures show what was heard.");
        } else if (events.get(0).label().isEmpty() && within == null) {
            err.println("warning: the rows have no label, so a batch makes no pairs to review. Give --label.");
        }
        return 0;
    }

    /** Returns the search that the options describe. */
    public Find search() throws IOException {
        Find find = Find.in(scan).uncertain(uncertain).feeds(feeds).audio(this::audio);
        ManifestOptions lists = ListOptions.given(spec);
        for (String source : like) {
            Path path = ManifestOptions.path(source);
            var unused = Sources.isAudio(path) ? find.like(path) : find.like(source, lists.read(path));
        }
        for (String source : skip) {
            Path path = ManifestOptions.path(source);
            var unused = Sources.isAudio(path) ? find.skip(path) : find.skip(source, lists.read(path));
        }
        if (within != null) {
            find.within(lists.read(ManifestOptions.path(within)));
        }
        Optional.ofNullable(label).ifPresent(find::label);
        Optional.ofNullable(above).ifPresent(find::above);
        Optional.ofNullable(top).ifPresent(find::top);
        Optional.ofNullable(model).ifPresent(find::onnx);
        Optional.ofNullable(start).map(this::time).ifPresent(find::from);
        Optional.ofNullable(end).map(this::time).ifPresent(find::to);
        return find.classes(classes.size() == 1 ? List.of(classes.get(0).split(",", -1)) : classes);
    }

    private Instant time(String text) {
        return Times.parse(text, spec.findOption("--tz").<ZoneId>getValue());
    }

    private Clipper.Builder audio(Archive scanned) {
        boolean isGiven = spec.findOption("--archive").getValue() != null
                || spec.findOption("--playlist").getValue() != null;
        return isGiven ? archive.builder() : archive.builder().archive(scanned);
    }
}
