package io.orcaclip.noise.cli;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Two numbers in one option, such as {@code 40:140} or {@code -120:-60}. */
record NumberPair(double first, double second) {
    private static final String NUMBER = "\\s*([-+]?\\d{1,9}(?:\\.\\d+)?)\\s*";
    private static final Pattern PAIR = Pattern.compile(NUMBER + ":" + NUMBER);

    static NumberPair parse(String option, String text, String example) {
        Matcher match = PAIR.matcher(text);
        if (!match.matches()) {
            throw new IllegalArgumentException(
                    option + " is two numbers with a colon between, such as " + example + ", not '" + text + "'");
        }
        return new NumberPair(Double.parseDouble(match.group(1)), Double.parseDouble(match.group(2)));
    }
}
