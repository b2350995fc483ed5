package io.orcaclip.noise.internal.archive;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.orcaclip.clip.Channel;
import io.orcaclip.noise.PsdSettings;
import io.orcaclip.noise.internal.units.Numbers;
import java.io.IOException;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** The stored form of {@link PsdSettings}. File names hold its hash, so its spelling must never change. */
public final class SettingsJson {
    private static final int VERSION = 1;
    private static final String STANDARD = "one-sided-psd";
    private static final String ORCASOUND = "orcasound";

    private SettingsJson() {}

    public static String write(PsdSettings settings) {
        return fields(settings).entrySet().stream()
                .map(field -> quoted(field.getKey()) + ":" + field.getValue())
                .collect(Collectors.joining(",", "{", "}"));
    }

    public static String difference(PsdSettings these, PsdSettings those) {
        Map<String, String> here = fields(these);
        Map<String, String> there = fields(those);
        var keys = new LinkedHashSet<>(here.keySet());
        keys.addAll(there.keySet());
        return keys.stream()
                .filter(key -> !here.getOrDefault(key, "").equals(there.get(key)))
                .map(key -> key + " " + here.getOrDefault(key, "none") + ", not " + there.getOrDefault(key, "none"))
                .collect(Collectors.joining("; "))
                .replace("\"", "");
    }

    /** No value can hold a character that JSON escapes. */
    private static Map<String, String> fields(PsdSettings settings) {
        var fields = new LinkedHashMap<String, String>();
        fields.put("version", Integer.toString(VERSION));
        fields.put("convention", quoted(settings.orcasoundClock().isPresent() ? ORCASOUND : STANDARD));
        fields.put("clock", quoted(settings.orcasoundClock().map(ZoneId::getId).orElse("UTC")));
        fields.put("delta_t_s", Numbers.seconds(settings.deltaT()));
        fields.put("delta_f_hz", Numbers.plain(settings.deltaF()));
        fields.put("bands", quoted(settings.bandScheme()));
        fields.put("samplerate_hz", Integer.toString(settings.sampleRate()));
        fields.put("channel", quoted(settings.channel().name().toLowerCase(Locale.ROOT)));
        fields.put("clock_offset_s", Numbers.seconds(settings.clockOffset()));
        settings.sensitivity().ifPresent(sensitivity -> {
            fields.put("sensitivity_db", Numbers.plain(sensitivity.decibels()));
            fields.put("vpp", Numbers.plain(sensitivity.vpp()));
        });
        return fields;
    }

    public static PsdSettings read(String json) {
        try {
            return settings(parse(json));
        } catch (IOException | DateTimeException | ArithmeticException | NumberFormatException e) {
            throw new IllegalArgumentException("its settings cannot be read: " + json.strip(), e);
        }
    }

    private static PsdSettings settings(Map<String, String> fields) {
        int version = Integer.parseInt(field(fields, "version"));
        if (version > VERSION) {
            throw new IllegalArgumentException("it has format version " + version + ", and this orcaclip reads up to "
                    + VERSION + "; use a newer orcaclip");
        }
        var builder = PsdSettings.builder()
                .deltaT(seconds(field(fields, "delta_t_s")))
                .deltaF(Double.parseDouble(field(fields, "delta_f_hz")))
                .bands(field(fields, "bands"))
                .sampleRate(Integer.parseInt(field(fields, "samplerate_hz")))
                .channel(Channel.valueOf(field(fields, "channel").toUpperCase(Locale.ROOT)))
                .clockOffset(seconds(field(fields, "clock_offset_s")));
        if (fields.containsKey("sensitivity_db")) {
            builder.sensitivity(
                    Double.parseDouble(field(fields, "sensitivity_db")), Double.parseDouble(field(fields, "vpp")));
        }
        String convention = field(fields, "convention");
        return switch (convention) {
            case STANDARD -> builder.build();
            case ORCASOUND ->
                builder.orcasound(ZoneId.of(field(fields, "clock"))).build();
            default -> throw new IllegalArgumentException("its convention, " + convention + ", is unknown");
        };
    }

    /** The streaming parser loads in a tenth of the time of an ObjectMapper, which a short query would notice. */
    private static Map<String, String> parse(String json) throws IOException {
        var fields = new HashMap<String, String>();
        try (JsonParser parser = new JsonFactory().createParser(json)) {
            parser.nextToken();
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                parser.nextToken();
                fields.put(name, parser.getText());
                parser.skipChildren();
            }
        }
        return fields;
    }

    private static String field(Map<String, String> fields, String name) {
        String value = fields.get(name);
        if (value == null) {
            throw new IllegalArgumentException("its settings lack " + name);
        }
        return value;
    }

    private static Duration seconds(String text) {
        return Duration.ofNanos(new BigDecimal(text).movePointRight(9).longValueExact());
    }

    private static String quoted(String text) {
        return '"' + text + '"';
    }
}
