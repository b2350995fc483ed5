package io.orcaclip.worker.coverage;

import com.fasterxml.jackson.core.JsonGenerator;
import io.orcaclip.hls.Feed;
import io.orcaclip.worker.output.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code orcaclip feeds}. */
@Command(
        name = "feeds",
        description = {
            "List Orcasound's hydrophones.",
            "The list is built in. A feed that it lacks still works by its name."
        },
        footer = "%nExample:%n  orcaclip feeds --json")
public final class FeedsCommand implements Callable<Integer> {
    private static final String ROW = "%-15s  %-22s  %8s  %9s  %s%n";

    @Spec
    private CommandSpec spec;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(out, FeedsCommand::describe);
            return 0;
        }
        out.printf(ROW, "feedSlug", "name", "latitude", "longitude", "feedId");
        for (Feed feed : Feed.known()) {
            String id = feed.id().orElse("-");
            out.printf(ROW, feed.slug(), feed.name(), degrees(feed.latitude()), degrees(feed.longitude()), id);
        }
        return 0;
    }

    private static String degrees(OptionalDouble angle) {
        return angle.isPresent() ? String.format(Locale.ROOT, "%.4f", angle.getAsDouble()) : "-";
    }

    /** Writes the fields of the JSON result, which the server gives too. */
    public static void describe(JsonGenerator json) throws IOException {
        json.writeArrayFieldStart("feeds");
        for (Feed feed : Feed.known()) {
            json.writeStartObject();
            json.writeStringField("feedSlug", feed.slug());
            json.writeStringField("name", feed.name());
            json.writeStringField("node", feed.node());
            json.writeStringField("feedId", feed.id().orElse(null));
            write(json, "latitude", feed.latitude());
            write(json, "longitude", feed.longitude());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void write(JsonGenerator json, String name, OptionalDouble angle) throws IOException {
        if (angle.isPresent()) {
            json.writeNumberField(name, angle.getAsDouble());
        } else {
            json.writeNullField(name);
        }
    }
}
