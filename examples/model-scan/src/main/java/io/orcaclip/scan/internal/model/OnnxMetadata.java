package io.orcaclip.scan.internal.model;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** What a file's {@code metadata_props} say. ONNX has no standard keys for this, so the usual spellings are tried. */
record OnnxMetadata(Path file, Map<String, String> properties) {
    OptionalInt sampleRate() {
        Optional<String> text = value("sample_?rate|sampling_?rate|sr");
        try {
            return text.isEmpty() ? OptionalInt.empty() : OptionalInt.of(new BigDecimal(text.get()).intValueExact());
        } catch (NumberFormatException | ArithmeticException e) {
            throw new IllegalArgumentException(
                    file + " states the sample rate '" + text.orElse("") + "', which is no whole number of hertz.", e);
        }
    }

    /** Reads a list as JSON or Python prints it, or names between line breaks or commas. */
    List<String> classes() {
        String text = value("classes|class_?names|labels").orElse("");
        if (!text.startsWith("[")) {
            return Arrays.stream(text.split(text.contains("\n") ? "\\R" : ","))
                    .map(String::strip)
                    .filter(name -> !name.isEmpty())
                    .toList();
        }
        try {
            var json = JsonMapper.builder()
                    .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES)
                    .build();
            return json.readTree(text).valueStream().map(JsonNode::asText).toList();
        } catch (JacksonException e) {
            return List.of();
        }
    }

    private Optional<String> value(String keys) {
        return properties.entrySet().stream()
                .filter(property -> property.getKey().matches("(?i)" + keys))
                .map(property -> property.getValue().strip())
                .findFirst();
    }
}
