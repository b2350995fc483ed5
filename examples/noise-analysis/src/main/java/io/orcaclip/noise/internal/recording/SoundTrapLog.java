package io.orcaclip.noise.internal.recording;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.orcaclip.noise.internal.units.Numbers;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the {@code .log.xml} beside a SoundTrap's file. It is searched as text, so a log that was cut short still counts. */
final class SoundTrapLog {
    /** The log's times are whole seconds, so a smaller difference between two lengths means nothing. */
    private static final double SLACK_SECONDS = 1.5;

    private static final String START = "SamplingStartTimeUTC";
    private static final Pattern AUDIO_STREAM = Pattern.compile(
            "<CFG ID=[\"'](\\d+)[\"'][^>]*>((?:(?!</CFG>).){0,400})<SUFFIX>\\s*wav\\s*<", Pattern.DOTALL);
    private static final Pattern RATE = Pattern.compile("<FS[^>]*>\\s*(\\d{1,9})");
    private static final Pattern EVENT = Pattern.compile("<PROC_EVENT ID=[\"'](\\d+)[\"']|<WavFileHandler\\s([^>]*)");
    private static final Pattern FIELD = Pattern.compile("(\\w+)\\s*=\\s*[\"']([^\"']*)");
    private static final Pattern GAP = Pattern.compile("Sampling Gap (\\d{1,15}) us at sample (\\d{1,15})");
    private static final Pattern UTC = Pattern.compile("((?:19|20)\\d\\d-\\d\\d-\\d\\d)[T ]([\\d:.]+) ?(?:Z|UTC|GMT)?");

    private final Map<String, String> fields = new HashMap<>();
    private final NavigableMap<Long, Long> gapMicrosBySample = new TreeMap<>();
    private final int fileRate;
    private final double audioSeconds;
    private int loggedRate;

    static void read(Evidence file) throws IOException {
        Optional<byte[]> log = file.file.readBeside("log.xml", file.zip);
        log.ifPresent(xml -> new SoundTrapLog(xml, file.sampleRate, file.frames).tell(file));
    }

    private void tell(Evidence file) {
        Optional<Instant> start = time(START);
        if (start.isPresent()) {
            var clock = LocalDateTime.ofInstant(start.get(), ZoneOffset.UTC);
            file.starts.add(StatedStart.of("log.xml", clock, ZoneOffset.UTC, StatedStart.Trust.FULL));
        } else {
            file.warn("its log.xml has no " + START + " in ISO 8601", "the name dates it, so check --tz");
        }
        if (trimmedSeconds() > 0) {
            file.warn(
                    "it is " + Numbers.rounded(trimmedSeconds(), 1) + " s shorter than its log.xml says",
                    "if its start was cut off, remove the log and name the file for its new start");
        }
        if (lostSeconds() > 0) {
            file.jumps.addAll(jumps());
            file.lostSamples = file.jumps.isEmpty();
            file.warn(
                    "its log.xml says that " + Numbers.rounded(lostSeconds(), 1) + " s of samples were lost",
                    file.lostSamples
                            ? "it does not say where, so bins may be dated that much too early"
                            : "they are gaps, where the log places them");
        }
    }

    /** The log also describes the click detector's stream, whose gaps are no loss. Only the audio's events are kept. */
    private SoundTrapLog(byte[] log, int sampleRate, long frames) {
        fileRate = sampleRate;
        loggedRate = sampleRate;
        audioSeconds = (double) frames / sampleRate;
        String xml = new String(log, ISO_8859_1).replace("\0", ""); // Without its zeros, UTF-16 reads as ASCII.
        Matcher config = AUDIO_STREAM.matcher(xml);
        String audio = null;
        if (config.find()) {
            audio = config.group(1);
            RATE.matcher(config.group(2))
                    .results()
                    .forEach(rate -> loggedRate = Math.max(1, Integer.parseInt(rate.group(1))));
        }
        String stream = audio;
        for (Matcher event = EVENT.matcher(xml); event.find(); ) {
            if (event.group(1) != null) {
                stream = event.group(1);
                audio = audio == null ? stream : audio;
            } else if (Objects.equals(stream, audio)) {
                FIELD.matcher(event.group(2))
                        .results()
                        .forEach(field -> fields.putIfAbsent(
                                field.group(1), field.group(2).strip()));
                GAP.matcher(event.group(2))
                        .results()
                        .forEach(gap -> gapMicrosBySample.merge(
                                Long.valueOf(gap.group(2)), Long.valueOf(gap.group(1)), Long::sum));
            }
        }
    }

    /** Returns the seconds that the recorder lost and that were not filled with zeros; 0 if too few to tell. */
    private double lostSeconds() {
        double counted = number("SampleCount").orElse(audioSeconds * loggedRate) / loggedRate;
        double gap = number("CumulativeSamplingGap").orElse(0) / 1e6;
        double elapsed = time(START)
                .flatMap(from -> time("SamplingStopTimeUTC")
                        .map(to -> Duration.between(from, to).toMillis() / 1e3))
                .orElse(counted + gap);
        double lost = elapsed - Math.max(counted, audioSeconds);
        return lost > SLACK_SECONDS ? lost : 0;
    }

    /** Returns the seconds that the log counts and the file lacks, as when it was trimmed; 0 if too few to tell. */
    private double trimmedSeconds() {
        double trimmed = number("SampleCount").orElse(0) / loggedRate - audioSeconds;
        return trimmed > SLACK_SECONDS ? trimmed : 0;
    }

    /** Returns where the audio was lost, if the log places all of it. */
    private List<Recording.Jump> jumps() {
        var jumps = new ArrayList<Recording.Jump>();
        long micros = 0;
        for (var gap : gapMicrosBySample.entrySet()) {
            micros += gap.getValue();
            double seconds = (double) gap.getKey() / loggedRate;
            long frame = Math.round(seconds * fileRate);
            jumps.add(new Recording.Jump(
                    frame, frame, Duration.of(Math.round(seconds * 1e6) + micros, ChronoUnit.MICROS)));
        }
        return Math.abs(micros / 1e6 - lostSeconds()) <= SLACK_SECONDS ? jumps : List.of();
    }

    /** Returns a time in UTC, if the log has it in ISO 8601. Older software wrote dates that can be read two ways. */
    private Optional<Instant> time(String name) {
        Matcher match = UTC.matcher(fields.getOrDefault(name, ""));
        try {
            return match.matches()
                    ? Optional.of(Instant.parse(match.group(1) + "T" + match.group(2) + "Z"))
                    : Optional.empty();
        } catch (DateTimeException notATime) {
            return Optional.empty();
        }
    }

    private OptionalDouble number(String name) {
        String digits = fields.getOrDefault(name, "").replaceFirst("\\s*us$", "");
        return digits.matches("-?\\d{1,18}") ? OptionalDouble.of(Double.parseDouble(digits)) : OptionalDouble.empty();
    }
}
