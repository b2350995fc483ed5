package io.orcaclip.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The results, as a Markdown table or as JSON.
 *
 * @param quick the sizes were too small for the targets to apply
 */
record Report(String machine, boolean quick, List<Finding> findings) {
    /** One of the costs of a race, by its name in JSON and its format in the table. */
    private record Cost(String name, String format, Function<Usage, Optional<Double>> value) {
        @Nullable
        Double of(@Nullable Usage usage) {
            return Optional.ofNullable(usage).flatMap(value).orElse(null);
        }

        String cell(Finding finding) {
            Double ours = of(finding.usage());
            Double baseline = of(finding.baselineUsage());
            return ours == null
                    ? ""
                    : String.format(
                            Locale.ROOT, baseline == null ? format : format + " (" + format + ")", ours, baseline);
        }
    }

    private static final List<Cost> COSTS = List.of(
            new Cost("peak_mb", "%.0f MB", usage -> Optional.of(usage.peakMegabytes())),
            new Cost("cpu_s", "%.2f s", usage -> Optional.of(usage.cpuSeconds())),
            new Cost(
                    "requests",
                    "%.0f",
                    usage -> Optional.ofNullable(usage.traffic()).map(traffic -> (double) traffic.requests())),
            new Cost(
                    "downloaded_mb",
                    "%.1f MB",
                    usage -> Optional.ofNullable(usage.traffic()).map(Usage.Traffic::megabytes)));

    String toMarkdown() {
        var text = new StringBuilder(machine)
                .append(quick ? "\nA quick run: the sizes are too small for these figures to mean anything." : "")
                .append(
                        "\n\n| Work | Measured | Baseline | Ratio | Target | Peak memory (baseline's) | CPU time | Requests | Downloaded |")
                .append("\n|---|--:|--:|--:|---|--:|--:|--:|--:|");
        for (Finding finding : findings) {
            text.append(String.format(
                    Locale.ROOT,
                    "\n| %s | %s | %s | %.2fx%s | %s |",
                    finding.work(),
                    amount(finding.measured(), finding.unit()),
                    amount(finding.baseline(), finding.unit()),
                    finding.ratio(),
                    finding.target().isMinimum() ? " as fast" : "",
                    verdict(finding)));
            COSTS.forEach(cost -> text.append(" ").append(cost.cell(finding)).append(" |"));
        }
        return text.toString();
    }

    String toJson() {
        ObjectNode json =
                new ObjectMapper().createObjectNode().put("machine", machine).put("quick", quick);
        ArrayNode rows = json.putArray("results");
        for (Finding finding : findings) {
            Target target = finding.target();
            ObjectNode row = rows.addObject()
                    .put("work", finding.work())
                    .put("unit", finding.unit())
                    .put("measured", finding.measured())
                    .put("baseline", finding.baseline())
                    .put("ratio", finding.ratio())
                    .put(target.isMinimum() ? "at_least" : "at_most", target.ratio())
                    .put("met", quick ? null : target.isMetBy(finding.ratio()));
            for (Cost cost : COSTS) {
                row.put(cost.name(), cost.of(finding.usage()))
                        .put("baseline_" + cost.name(), cost.of(finding.baselineUsage()));
            }
        }
        return json.toPrettyString();
    }

    private String verdict(Finding finding) {
        Target target = finding.target();
        String outcome = quick ? "" : target.isMetBy(finding.ratio()) ? ": met" : ": MISSED";
        return (target.isMinimum() ? "at least " : "at most ") + target.ratio() + "x" + outcome;
    }

    private static String amount(double value, String unit) {
        return String.format(
                Locale.ROOT, unit.equals("s") ? "%.3f %s" : unit.isEmpty() ? "%.0f%s" : "%.1f %s", value, unit);
    }
}
