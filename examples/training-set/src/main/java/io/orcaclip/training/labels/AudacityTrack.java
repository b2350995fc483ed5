package io.orcaclip.training.labels;

import io.orcaclip.clip.Table;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the labels that Audacity exports: a start, an end and a text on each line, with nothing escaped. */
final class AudacityTrack {
    /** Some languages give Audacity a decimal comma, and scripts that write such files use exponents. */
    private static final String NUMBER = "(-?\\d{1,9}(?:[.,]\\d{1,20})?(?:[eE][+-]?\\d\\d?)?)";

    private static final Pattern LABEL =
            Pattern.compile("\\h*" + NUMBER + "\\h+" + NUMBER + "(?:\\h(.*))?", Pattern.DOTALL);
    private static final Pattern FREQUENCIES = Pattern.compile("\\h*\\\\\\h+" + NUMBER + "\\h+" + NUMBER + "\\h*");

    private AudacityTrack() {}

    /** A line that cannot be read fails in {@code list}. */
    static List<Selection> read(Path file, LabelList list) {
        List<String> lines = Table.readText(file).lines().toList();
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
                columns = new LinkedHashMap<>(Map.of(LabelList.LABEL, text));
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

    private static BigDecimal number(Matcher m, int group) {
        return new BigDecimal(m.group(group).replace(',', '.'));
    }

    /** Audacity writes -1 for a bound that is not set. */
    private static String frequency(BigDecimal hertz) {
        return hertz.signum() < 0 ? "" : hertz.stripTrailingZeros().toPlainString();
    }
}
