package io.orcaclip.worker.clip;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import io.orcaclip.cli.Cli;
import io.orcaclip.cli.Flags;
import io.orcaclip.cli.Locations;
import io.orcaclip.cli.ProgressBar;
import io.orcaclip.cli.SourceOptions;
import io.orcaclip.cli.WindowOptions;
import io.orcaclip.clip.Clip;
import io.orcaclip.clip.ClipMetadata;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.ClipStore;
import io.orcaclip.clip.Clipper;
import io.orcaclip.clip.Setting;
import io.orcaclip.clip.StoreException;
import io.orcaclip.hls.Gap;
import io.orcaclip.worker.output.Json;
import io.orcaclip.worker.output.OutputOptions;
import io.orcaclip.worker.output.Seconds;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code orcaclip clip}. */
@Command(
        name = "clip",
        customSynopsis = "orcaclip clip --feedSlug FEED --start TIME (--end TIME | --duration SECONDS) [OPTIONS]",
        description = {
            "Cut one stretch of a hydrophone's audio to a WAV file.",
            "Writes the file and its .meta.json sidecar, and prints where the WAV is. --file writes the WAV alone."
        },
        footer = {
            "%nExamples:",
            "  orcaclip clip --feedSlug orcasound_lab --start 2025-09-12T10:00:00Z --end 2025-09-12T10:05:00Z",
            "  orcaclip clip --feed bush-point --start '2025-09-12 03:00' --tz America/Los_Angeles \\",
            "      --duration 60 --sample-rate 16000 --gaps silence --out clips",
            "  orcaclip clip --playlist live.m3u8 --start 2025-09-12T10:00:00Z --duration 30 --file call.wav"
        })
public final class ClipCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Mixin
    private WindowOptions window;

    @Option(
            names = "--file",
            paramLabel = "FILE",
            description = "Write just this WAV file, in place of --out. - streams it to stdout.")
    private @Nullable String file;

    @Mixin
    private OutputOptions output;

    @Mixin
    private SourceOptions source;

    @Option(names = "--json", description = "Print the clip's location and metadata as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        Clip clip;
        try {
            clip = cut();
        } catch (StoreException e) {
            if (file == null) {
                throw e;
            }
            if (isStreaming() && System.out.checkError()) {
                // A reader may leave early, as head does. Cli reports any other failure of stdout.
                return 0;
            }
            throw new IOException(
                    Cli.messageOf(e, message -> Flags.forSettings(message.replace(Setting.STORE.javaName(), "--file"))),
                    e);
        }
        PrintWriter out = spec.commandLine().getOut();
        PrintWriter err = spec.commandLine().getErr();
        if (file != null) {
            for (Gap gap : clip.metadata().gaps()) {
                err.println("warning: silence fills " + gap.window() + ": "
                        + gap.reason().description());
            }
        }
        if (json) {
            Json.print(out, fields -> describe(clip, fields));
        } else {
            err.println(summary(clip));
            if (!isStreaming()) {
                out.println(Locations.show(clip.uri()));
            }
        }
        return 0;
    }

    private boolean isStreaming() {
        return "-".equals(file) || "/dev/stdout".equals(file);
    }

    private ClipStore singleFile(String name) {
        if (spec.commandLine().getParseResult().hasMatchedOption("--out")) {
            throw new IllegalArgumentException("give --file or --out, not both");
        }
        if (isStreaming()) {
            if (json) {
                throw new IllegalArgumentException("--json and --file " + name + " both need stdout; leave one out");
            }
            return SingleFileStore.stdout();
        }
        return SingleFileStore.at(name);
    }

    Clip cut() {
        ClipRequest request = window.request();
        ClipStore store = file == null ? output.store() : singleFile(file);
        try (Clipper clipper = output.applyTo(source.builder()).store(store).build();
                ProgressBar bar = ProgressBar.start(request.feed().slug())) {
            return clipper.clip(request, bar::update);
        }
    }

    String summary(Clip clip) {
        ClipMetadata metadata = clip.metadata();
        var text = new StringBuilder(clip.reused() ? "Reused " : "Cut ")
                .append(Seconds.spell(metadata.window().duration()))
                .append(" from ")
                .append(metadata.window().start())
                .append(": ")
                .append(metadata.frames())
                .append(" frames, ")
                .append(metadata.sampleRate())
                .append(metadata.channels() == 1 ? " Hz, mono" : " Hz, stereo");
        int gaps = metadata.gaps().size();
        if (gaps > 0) {
            var silent = Duration.ZERO;
            for (var gap : metadata.gaps()) {
                silent = silent.plus(gap.window().duration());
            }
            text.append(". Silence fills ")
                    .append(gaps == 1 ? "1 gap of " : gaps + " gaps, in all ")
                    .append(Seconds.spell(silent))
                    .append(file == null ? "; the sidecar has the times" : "");
        }
        return text.append('.').toString();
    }

    private void describe(Clip clip, JsonGenerator json) throws IOException {
        json.writeStringField("url", clip.uri().toString());
        json.writeStringField("path", Locations.isFile(clip.uri()) ? Locations.show(clip.uri()) : null);
        json.writeStringField("sidecar_url", file == null ? clip.sidecarUri().toString() : null);
        json.writeBooleanField("reused", clip.reused());
        try (JsonParser sidecar = new JsonFactory().createParser(clip.metadata().toJson())) {
            sidecar.nextToken();
            while (sidecar.nextFieldName() != null) {
                json.copyCurrentStructure(sidecar);
            }
        }
    }
}
