package io.orcaclip.python;

import io.orcaclip.cli.Cli;
import io.orcaclip.cli.Csv;
import io.orcaclip.scan.Event;
import io.orcaclip.scan.Find;
import io.orcaclip.scan.ScanReport;
import io.orcaclip.scan.cli.EventTable;
import io.orcaclip.scan.cli.FindCommand;
import io.orcaclip.scan.cli.ScanCommand;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import picocli.CommandLine.Model.CommandSpec;

/**
 * Python's {@code scan}, {@code find} and {@code score}. Each parses the options of its command, so that it does just
 * what that does. A request's options are the clipper's, then {@link #OWN}, then the call's.
 */
record LoopReplies(Replies replies, Request request) {
    private static final Logger LOG = LoggerFactory.getLogger(LoopReplies.class);
    private static final String OWN = "--then";

    @FunctionalInterface
    private interface Work<T> {
        T run() throws IOException;
    }

    void scan() throws IOException, InterruptedException {
        ScanCommand command = parse(new ScanCommand());
        var name = request.optional("function", text -> text);
        ScanReport report = withFiles(() -> command.run(
                scan -> name.isEmpty() ? scan : scan.model(name.get(), new PythonModel(replies)), LOG::warn));
        replies.send(json -> {
            json.writeNumberField("computed", report.computed());
            json.writeNumberField("reused", report.reused());
            json.writeNumberField("gap", report.gap());
            json.writeNumberField("silent", report.silent());
            json.writeNumberField("hum", report.hum());
            if (report.heard() == 0) {
                json.writeStringField("unheard", Keywords.in(ScanCommand.whyNothingWasHeard(report)));
            }
        });
    }

    void find() throws IOException, InterruptedException {
        Find find = withFiles(parse(new FindCommand())::search);
        request.optional("function", name -> find.model(new PythonModel(replies)));
        for (String vector :
                request.optional("vectors", text -> List.of(text.split(" "))).orElse(List.of())) {
            find.like(PythonModel.rows(vector, 1)[0]);
        }
        List<Event> events = withFiles(find::run);
        replies.send(json -> {
            json.writeStringField("csv", EventTable.of(events).map(Csv::row).collect(Collectors.joining()));
            json.writeArrayFieldStart("table");
            for (List<String> row : EventTable.of(events).toList()) {
                json.writeArray(row.toArray(String[]::new), 0, row.size());
            }
            json.writeEndArray();
        });
    }

    void score() throws IOException, InterruptedException {
        var printed = withFiles(parse(io.orcaclip.scoring.Main.command())::scoreQuietly);
        replies.send(json -> {
            json.writeStringField("text", printed.text());
            json.writeStringField("json", printed.json());
        });
        printed.warnings().forEach(LOG::warn);
    }

    /** Of the clipper's options, a command gets those that it has and that the call does not give. */
    private <T> T parse(T command) {
        int own = request.options().indexOf(OWN);
        List<String> words = new ArrayList<>(
                request.options().subList(own + 1, request.options().size()));
        List<String> given = words.stream().map(LoopReplies::flag).toList();
        CommandSpec known = CommandSpec.forAnnotatedObject(command);
        for (String word : request.options().subList(0, own)) {
            String flag = flag(word);
            // A clipper's "out" is for clips. The commands add --tz only while they parse.
            if ((known.findOption(flag) != null || flag.equals("--tz"))
                    && !flag.equals("--out")
                    && !given.contains(flag)) {
                words.add(0, word);
            }
        }
        return Cli.parse(command, words);
    }

    private static String flag(String word) {
        return word.split("=", 2)[0];
    }

    /** A checked exception would be taken for the end of Python. */
    private static <T> T withFiles(Work<T> work) {
        try {
            return work.run();
        } catch (NoSuchFileException | FileNotFoundException e) {
            throw new IllegalArgumentException(Cli.messageOf(e), e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
