package io.orcaclip.noise.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import io.orcaclip.clip.Table;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads the user's netCDF attributes from YAML or JSON: a value, or a list of values, for each name. */
final class AttributesFile {
    private AttributesFile() {}

    static Map<String, String> read(Path file) {
        String text = Table.readText(file);
        var attributes = new LinkedHashMap<String, String>();
        try (JsonParser parser = (text.matches("(?s)\\s*(//[^\\n]*\\s*)?\\{.*")
                        ? JsonFactory.builder()
                                .enable(JsonReadFeature.ALLOW_JAVA_COMMENTS, JsonReadFeature.ALLOW_TRAILING_COMMA)
                                .build()
                        : new YAMLFactory())
                .createParser(text)) {
            if (parser.nextToken() != JsonToken.START_OBJECT) {
                throw new IllegalArgumentException(
                        file
                                + " holds no attributes; write YAML, with lines such as 'title: Bay mooring', or a JSON object");
            }
            while (parser.nextToken() == JsonToken.FIELD_NAME) {
                String name = parser.currentName();
                String where = file + ", line " + parser.currentTokenLocation().getLineNr() + ": '" + name + "' ";
                var values = new ArrayList<String>();
                if (parser.nextToken() == JsonToken.START_ARRAY) {
                    while (parser.nextToken() != JsonToken.END_ARRAY) {
                        values.add(value(parser, where));
                    }
                } else {
                    values.add(value(parser, where));
                }
                if (attributes.put(name, String.join(", ", values)) != null) {
                    throw new IllegalArgumentException(where + "is given twice; remove one");
                }
            }
            if (parser.nextToken() != null) {
                throw new IllegalArgumentException(file + " holds more than one set of attributes; join them");
            }
        } catch (IOException e) {
            String reason = e instanceof JsonProcessingException syntax
                    ? syntax.getOriginalMessage() + " (near line "
                            + (syntax.getLocation() == null
                                    ? 1
                                    : syntax.getLocation().getLineNr()) + ")"
                    : e.getMessage();
            throw new IllegalArgumentException(
                    file + " is neither YAML nor JSON; put quotes around a value that holds a colon. " + reason, e);
        }
        return attributes;
    }

    /** Text stays as it was written, so YAML's "no" does not become "false". 48.50 is shortened, so that it is saved as a number. */
    private static String value(JsonParser parser, String where) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == null || !token.isScalarValue()) {
            throw new IllegalArgumentException(
                    where + "has attributes of its own, and netCDF's are flat; give each its own name");
        }
        if (token == JsonToken.VALUE_NUMBER_FLOAT && parser.getText().matches("-?\\d+(\\.\\d*)?([eE][-+]?\\d{1,2})?")) {
            return new BigDecimal(parser.getText()).stripTrailingZeros().toPlainString();
        }
        return token == JsonToken.VALUE_NULL ? "" : parser.getText();
    }
}
