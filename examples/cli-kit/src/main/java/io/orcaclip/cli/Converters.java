package io.orcaclip.cli;

import io.orcaclip.clip.Times;
import io.orcaclip.hls.Feed;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.function.Function;
import picocli.CommandLine;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Turns the text of an option into a value, with errors in the user's terms. */
final class Converters {
    private Converters() {}

    static void register(CommandLine line) {
        line.registerConverter(Instant.class, new Plain<>(text -> Times.parse(text, null)));
        line.registerConverter(Duration.class, new Plain<>(Times::parseDuration));
        line.registerConverter(Feed.class, new Plain<>(Feed::named));
        line.registerConverter(ZoneId.class, new Plain<>(Converters::zone));
        line.registerConverter(Path.class, new Plain<>(Locations::path));
    }

    private static ZoneId zone(String text) {
        try {
            return ZoneId.of(text.strip());
        } catch (DateTimeException e) {
            throw new IllegalArgumentException(
                    "'" + text + "' is not a time zone; write it like UTC, America/Los_Angeles or -07:00", e);
        }
    }

    /**
     * Passes on the message alone: picocli shows the class name of any exception but its own. A lambda in its place
     * would keep all of picocli's converters out of Java 17's class-data archive.
     */
    private record Plain<T>(Function<String, T> parse) implements ITypeConverter<T> {
        @Override
        public T convert(String text) {
            try {
                return parse.apply(text);
            } catch (IllegalArgumentException e) {
                throw new TypeConversionException(e.getMessage());
            }
        }
    }

    /** A number of seconds that, unlike a duration, may be zero or negative. */
    static final class SignedSeconds implements ITypeConverter<Duration> {
        @Override
        public Duration convert(String text) {
            if (!text.matches("[+-]?(\\d{1,9}(\\.\\d{0,9})?|\\.\\d{1,9})")) {
                throw new TypeConversionException("'" + text + "' is not a number of seconds such as 2, 0 or -1.5");
            }
            return Duration.ofNanos(new BigDecimal(text).movePointRight(9).longValueExact());
        }
    }
}
