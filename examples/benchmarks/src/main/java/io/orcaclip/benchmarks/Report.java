package io.orcaclip.benchmarks;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import java.util.Locale;

/**
 * The results, as a Markdown table or as JSON.
 *
 * @param quick the sizes were too small for the targets to apply
 */
record Report(String machine, boolean quick, List<Finding> findings) {
    String toMarkdown() {
        var text = new StringBuilder(machine)
                .append(quick ? "\nA quick run: the sizes are too small for these figures to mean anything." : "")
                .append("\n\n| Work | Measured | Baseline | Ratio | Target | Peak memory (baseline's) |")
                .append("\n|---|--:|--:|--:|---|--:|");
        for (Finding finding : findings) {
            text.append(String.format(
                    Locale.ROOT,
                    "\n| %s | %s | %s | %.2fx%s | %s | %s |",
                    finding.work(),
                    amount(finding.measured(), finding.unit()),
                    amount(finding.baseline(), finding.unit()),
                    finding.ratio(),
                    finding.target().isMinimum() ? " as fast" : "",
                    verdict(finding),
                    finding.peakMegabytes() == null
                            ? ""
                            : String.format(
                                    Locale.ROOT,
                                    "%.0f MB (%.0f MB)",
                                    finding.peakMegabytes(),
                                    finding.baselinePeakMegabytes())));
        }
        return text.toString();
    }

    String toJson() {
        ObjectNode json =
                new ObjectMapper().createObjectNode().put("machine", machine).put("quick", quick);
        ArrayNode rows = json.putArray("results");
        for (Finding finding : findings) {
            Target target = finding.target();
            rows.addObject()
                    .put("work", finding.work())
                    .put("unit", finding.unit())
                    .put("measured", finding.measured())
                    .put("baseline", finding.baseline())
                    .put("ratio", finding.ratio())
                    .put(target.isMinimum() ? "at_least" : "at_most", target.ratio())
                    .put("met", quick ? null : target.isMetBy(finding.ratio()))
                    .put("peak_mb", finding.peakMegabytes())
                    .put("baseline_peak_mb", finding.baselinePeakMegabytes());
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
