package io.orcaclip.noise.cli;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.orcaclip.cli.ProgressBar;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.hls.Window;
import io.orcaclip.noise.internal.units.Numbers;
import io.orcaclip.noise.psd.PsdPipeline;
import io.orcaclip.noise.psd.PsdReport;
import java.io.IOException;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "psd",
        header = "Turn a window of audio into spectra and levels, stored as Parquet.",
        description = "Rows that an earlier run finished are kept, so running it again resumes. Gaps have no rows.",
        footer = {
            "%nExample:",
            "  orcaclip noise psd --archive examples/sample-archive --feedSlug orcasound_lab \\",
            "      --start 2025-09-12T10:00:00Z --end 2025-09-12T10:05:00Z --out out/sample-noise"
        })
final class PsdCommand extends PipelineCommand {
    private static final int GAPS_TO_NAME = 10;

    @Option(names = "--force", description = "Compute finished rows again.")
    private boolean force;

    @Option(names = "--json", description = "Print the result as JSON.")
    private boolean json;

    @Override
    public Integer call() throws IOException {
        ClipRequest request = window.request();
        PsdReport report;
        try (PsdPipeline pipeline = open();
                ProgressBar bar = ProgressBar.start(request.feed().slug())) {
            report = pipeline.run(request, force, bar::update);
        }
        warnOfGaps(report.gaps());
        String summary = root() + ": " + report.computed() + " rows of "
                + request.feed().slug() + " computed, " + report.reused() + " reused";
        stdout().println(json ? toJson(request, report) : summary);
        return 0;
    }

    private void warnOfGaps(List<Window> gaps) {
        for (Window gap : gaps.subList(0, Math.min(GAPS_TO_NAME, gaps.size()))) {
            warn("a gap from " + gap.start() + " to " + gap.end() + " (" + Numbers.seconds(gap.duration())
                    + " s): audio is missing there");
        }
        if (gaps.size() > GAPS_TO_NAME) {
            warn("and " + (gaps.size() - GAPS_TO_NAME) + " more gaps; --json lists them all");
        }
    }

    private String toJson(ClipRequest request, PsdReport report) {
        var result = JsonNodeFactory.instance
                .objectNode()
                .put("root", root().toString())
                .put("feedSlug", request.feed().slug())
                .put("start", report.window().start().toString())
                .put("end", report.window().end().toString())
                .put("computed", report.computed())
                .put("reused", report.reused())
                .put("unchecked", report.unchecked());
        var gaps = result.putArray("gaps");
        for (Window gap : report.gaps()) {
            gaps.addObject()
                    .put("start", gap.start().toString())
                    .put("end", gap.end().toString());
        }
        return result.toString();
    }
}
