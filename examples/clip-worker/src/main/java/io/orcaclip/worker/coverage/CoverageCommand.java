package io.orcaclip.worker.coverage;

import com.fasterxml.jackson.core.JsonGenerator;
import io.orcaclip.cli.ArchiveOptions;
import io.orcaclip.cli.WindowOptions;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Clipper;
import io.orcaclip.hls.Coverage;
import io.orcaclip.hls.Window;
import io.orcaclip.worker.output.Json;
import io.orcaclip.worker.output.Seconds;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code orcaclip coverage}. */
@Command(
        name = "coverage",
        customSynopsis = "orcaclip coverage --feedSlug FEED --start TIME (--end TIME | --duration SECONDS) [OPTIONS]",
        description = {
            "Show which parts of a period have audio.",
            "It reads playlists and listings alone, so a damaged segment still counts as audio."
        },
        footer = {
            "%nExample:",
            "  orcaclip coverage --feed orcasound_lab --start 2025-09-01T00:00:00Z --end 2025-09-15T00:00:00Z"
        })
public final class CoverageCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private WindowOptions window;

    @Mixin
    private ArchiveOptions archive;

    @Option(names = "--json", description = "Print JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        ClipRequest request = window.request();
        String feed = request.feed().slug();
        Coverage coverage;
        try (Clipper clipper = archive.builder().build()) {
            coverage = clipper.coverage(request);
        }
        PrintWriter out = spec.commandLine().getOut();
        if (json) {
            Json.print(out, fields -> describe(feed, coverage, fields));
        } else {
            out.print(CoverageChart.draw(feed, coverage));
        }
        return 0;
    }

    /** Writes the fields of the JSON result, which the server gives too. */
    public static void describe(String feed, Coverage coverage, JsonGenerator json) throws IOException {
        json.writeStringField("feedSlug", feed);
        write(json, coverage.period());
        writeShare(json, coverage);
        json.writeArrayFieldStart("intervals");
        for (Window interval : coverage.intervals()) {
            json.writeStartObject();
            write(json, interval);
            json.writeEndObject();
        }
        json.writeEndArray();
        json.writeArrayFieldStart("days");
        for (Day day : Day.split(coverage)) {
            json.writeStartObject();
            json.writeStringField("date", day.date().toString());
            writeShare(json, day.coverage());
            json.writeEndObject();
        }
        json.writeEndArray();
    }

    private static void write(JsonGenerator json, Window window) throws IOException {
        json.writeStringField("start", window.start().toString());
        json.writeStringField("end", window.end().toString());
        json.writeNumberField("duration_s", Seconds.of(window.duration()));
    }

    private static void writeShare(JsonGenerator json, Coverage coverage) throws IOException {
        json.writeNumberField("covered_s", Seconds.of(coverage.covered()));
        json.writeNumberField("percent", CoverageChart.percent(coverage));
    }
}
