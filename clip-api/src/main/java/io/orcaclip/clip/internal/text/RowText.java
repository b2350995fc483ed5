package io.orcaclip.clip.internal.text;

import java.text.Normalizer;
import java.util.regex.Pattern;

/** Makes texts that look the same equal. */
public final class RowText {
    /** Half of a cut-off emoji, which UTF-8 cannot hold. */
    private static final Pattern LONE_SURROGATE = Pattern.compile("\\p{Cs}");

    private RowText() {}

    public static String tidy(String text) {
        String plain = Normalizer.normalize(CsvReader.trim(text), Normalizer.Form.NFC)
                .replace('\u00a0', ' ')
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        return LONE_SURROGATE.matcher(plain).replaceAll("\ufffd");
    }
}
