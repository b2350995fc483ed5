package io.orcaclip.noise.internal.recording;

import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads an AudioMoth's or HydroMoth's comment, {@code Recorded at 12:00:00 01/06/2022 (UTC+10)}, and its skipped stretches. */
final class AudioMoth {
    private static final Pattern COMMENT = Pattern.compile(
            "Recorded at (?<time>\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,9})?) (?<day>\\d\\d)/(?<month>\\d\\d)/(?<year>\\d{4})"
                    + " \\((?<utc>UTC)(?:(?<sign>[+-])(?<hours>\\d{1,2})(?:: ?(?<minutes>\\d{1,2}))?)?\\)");
    private static final Pattern TRIGGERED =
            Pattern.compile("(?i)\\d{6}T\\.(wav|flac)$|amplitude threshold|frequency trigger");

    /** A quiet stretch is one block: the bits of its length in blocks, lowest first, as samples of 1 and -1, then zeros. */
    private static final int BLOCK = 256;

    private static final int BITS = 32;

    private AudioMoth() {}

    static void read(Evidence file) throws IOException {
        String tags = file.chunks.text(HeaderChunks.TAGS);
        Matcher match = COMMENT.matcher(tags);
        if (match.find()) {
            try {
                var clock = LocalDateTime.parse(match.group("year") + "-" + match.group("month") + "-"
                        + match.group("day") + "T" + match.group("time"));
                if (clock.getYear() < 1900 || clock.getYear() >= 2100) {
                    throw new DateTimeException("year " + clock.getYear());
                }
                file.starts.add(StatedStart.of(
                        "AudioMoth comment", clock, Witness.offset(match), StatedStart.Trust.BELOW_USERS_ZONE));
            } catch (DateTimeException e) {
                throw new IOException(
                        "its comment, '" + match.group() + "', is no date and time; remove the comment", e);
            }
        }
        if (TRIGGERED.matcher(tags + file.file.name()).find()) {
            try (SampleReader samples = SampleReader.open(file.file, file.zip, 0)) {
                findSkipped(samples, file);
            }
        }
    }

    /** Looks at every place, since a conversion to FLAC loses the header that the blocks were aligned to. */
    private static void findSkipped(SampleReader reader, Evidence file) throws IOException {
        double[] samples = new double[4096];
        long skipped = 0;
        int bits = 0;
        int bitsRead = 0;
        long zeros = 0;
        for (long at = 0; at < file.frames; ) {
            int count = (int) Math.min(samples.length, file.frames - at);
            reader.read(samples, 0, count);
            for (int i = 0; i < count; i++) {
                at++;
                if (samples[i] != 0) {
                    bitsRead = Math.abs(samples[i]) != 0x1p-15 ? 0 : zeros > 0 ? 1 : bitsRead + 1;
                    bits = (bits >>> 1) | (samples[i] > 0 ? Integer.MIN_VALUE : 0);
                    zeros = 0;
                } else if (++zeros == BLOCK - BITS && bitsRead >= BITS && bits > 0) {
                    skipped += (bits - 1L) * BLOCK;
                    Duration time = Duration.ofSeconds(at + skipped).dividedBy(file.sampleRate);
                    file.jumps.add(new Recording.Jump(at - BLOCK, at, time));
                }
            }
        }
    }
}
