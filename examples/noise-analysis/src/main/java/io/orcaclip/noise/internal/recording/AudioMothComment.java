package io.orcaclip.noise.internal.recording;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the comment that an AudioMoth or HydroMoth writes: {@code Recorded at 12:00:00 01/06/2022 (UTC+10) by ...}. */
final class AudioMothComment {
    private static final Pattern COMMENT =
            Pattern.compile("Recorded at (\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?) (\\d\\d)/(\\d\\d)/(\\d{4})"
                    + " \\(UTC(?:([+-])(\\d{1,2})(?:: ?(\\d{1,2}))?)?\\)");

    private AudioMothComment() {}

    static Optional<RecorderStatement> read(String text) throws IOException {
        Matcher match = COMMENT.matcher(text);
        if (!match.find()) {
            return Optional.empty();
        }
        try {
            var clock = LocalDate.of(number(match, 4), number(match, 3), number(match, 2))
                    .atTime(LocalTime.parse(match.group(1)));
            int sign = "-".equals(match.group(5)) ? -1 : 1;
            var offset = ZoneOffset.ofHoursMinutes(sign * number(match, 6), sign * number(match, 7));
            if (clock.getYear() < 1900 || clock.getYear() >= 2100) {
                throw new DateTimeException("year " + clock.getYear());
            }
            return Optional.of(
                    new RecorderStatement("AudioMoth comment", clock.toInstant(offset), clock, List.of(), false));
        } catch (DateTimeException e) {
            throw new IOException("its comment, '" + match.group() + "', is no date and time; remove the comment", e);
        }
    }

    private static int number(Matcher match, int group) {
        return match.group(group) == null ? 0 : Integer.parseInt(match.group(group));
    }
}
