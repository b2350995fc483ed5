package io.orcaclip.training.labels;

import io.orcaclip.clip.Table;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Reads the labels that Audacity exports: a start, an end and a text on each line, with nothing escaped.
 * BirdNET adds its confidence.
 */
final class AudacityTrack {
    /** Some languages give Audacity a decimal comma, and scripts that write such files use exponents. */
    private static final String NUMBER = "(-?\\d{1,9}(?:[.,]\\d{1,20})?(?:[eE][+-]?\\d\\d?)?)";

    private static final Pattern LABEL =
            Pattern.compile("\\h*" + NUMBER + "\\h+" + NUMBER + "(?:\\h(.*))?", Pattern.DOTALL);
    private static final Pattern FREQUENCIES = Pattern.compile("\\h*\\\\\\h+" + NUMBER + "\\h+" + NUMBER + "\\h*");

    private static final Pattern CONFIDENCE = Pattern.compile("(.*)\t\\h*([01](?:[.,]\\d+)?)", Pattern.DOTALL);

    private static final Pattern QUOTED = Pattern.compile("\"((?:[^\"]|\"\")*+)\"");
    /** A line that a spreadsheet saved with quotes around its numbers, or with commas or semicolons between its cells. */
    private static final Pattern SAVED_AS_A_SHEET = Pattern.compile(
            "(?:\"[-\\d.,eE+\\\\]+\"([\t,;])|[-\\d.,eE+\\\\]+(;)[-\\d\"]|[-\\d.eE+\\\\]+(,)[-\\d.eE+\"]+(?:,|$)).*",
            Pattern.DOTALL);

    private AudacityTrack() {}

    /** A line that cannot be read fails in {@code list}. */
    static List<Selection> read(Path file, LabelList list) {
        List<String> lines = Table.readText(file)
                .lines()
                .map(AudacityTrack::asAudacityWroteIt)
                .toList();
        if (lines.stream().noneMatch(LABEL.asMatchPredicate())
                && !String.join("", lines).isBlank()) {
            throw new IllegalArgumentException(
                    file + ": no labels here; expected lines of start, end and text with tabs"
                            + " between them, as Audacity's Export Labels writes");
        }
        List<Selection> selections = new ArrayList<>();
        Map<String, String> columns = new LinkedHashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            Matcher m = LABEL.matcher(lines.get(i));
            if (m.matches()) {
                String text = m.group(3) == null ? "" : m.group(3);
                columns = new LinkedHashMap<>();
                Matcher scored = CONFIDENCE.matcher(text);
                if (scored.matches()) {
                    text = scored.group(1);
                    columns.put(Selection.CONFIDENCE, number(scored, 2).toPlainString());
                }
                columns.put(LabelList.LABEL, text);
                selections.add(new Selection(i + 1, "", number(m, 1), number(m, 2), text, columns));
            } else if (m.usePattern(FREQUENCIES).matches()) {
                columns.put("low_freq_hz", frequency(number(m, 1)));
                columns.put("high_freq_hz", frequency(number(m, 2)));
            } else if (!lines.get(i).isBlank()) {
                columns = new LinkedHashMap<>();
                list.fail(
                        file + ", line " + (i + 1),
                        new IllegalArgumentException(
                                "this is no label; write start, end and text, with tabs between them"));
            }
        }
        return selections;
    }

    /** Undoes a spreadsheet's quotes, separators and empty cells. Audacity itself leaves the quotes in a text alone. */
    private static String asAudacityWroteIt(String saved) {
        Matcher whole = QUOTED.matcher(saved.strip());
        String line = whole.matches() ? whole.group(1).replace("\"\"", "\"") : saved;
        Matcher sheet = SAVED_AS_A_SHEET.matcher(line);
        boolean fromSheet = sheet.matches();
        String separator = !fromSheet
                ? "\t"
                : Stream.of(1, 2, 3)
                        .map(sheet::group)
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow();
        List<String> cells = new ArrayList<>();
        Matcher cell = Pattern.compile("\\G(?:" + QUOTED + "|([^" + separator + "]*))(?:" + separator + "|$)")
                .matcher(line);
        while (cell.find()) {
            String quoted = cell.group(1);
            boolean neededQuotes = quoted != null && (fromSheet || quoted.matches(".*[\",;\\t].*"));
            cells.add(
                    neededQuotes ? quoted.replace("\"\"", "\"") : quoted == null ? cell.group(2) : '"' + quoted + '"');
        }
        return String.join("\t", cells).stripTrailing();
    }

    private static BigDecimal number(Matcher m, int group) {
        return new BigDecimal(m.group(group).replace(',', '.'));
    }

    /** Audacity writes -1 for a bound that is not set. */
    private static String frequency(BigDecimal hertz) {
        return hertz.signum() < 0 ? "" : hertz.stripTrailingZeros().toPlainString();
    }
}
