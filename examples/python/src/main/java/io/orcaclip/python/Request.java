package io.orcaclip.python;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/**
 * One line from Python.
 *
 * @param fields the members that are not null, as text, under the names of Python's arguments
 * @param options the words of the one member that is an array, as a command line would give them
 */
record Request(Map<String, String> fields, List<String> options) {
    private static final JsonFactory JSON = JsonFactory.builder()
            // A batch's vectors come as one string.
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    static Request parse(String line) throws IOException {
        var request = new Request(new HashMap<>(), new ArrayList<>());
        try (JsonParser json = JSON.createParser(line)) {
            json.nextToken();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                JsonToken value = json.nextToken();
                if (value == JsonToken.START_ARRAY) {
                    for (String word = json.nextTextValue(); word != null; word = json.nextTextValue()) {
                        request.options.add(word);
                    }
                } else if (value.isScalarValue() && value != JsonToken.VALUE_NULL) {
                    request.fields.put(name, json.getText());
                } else {
                    json.skipChildren();
                }
            }
        }
        return request;
    }

    long id() {
        return required("id", Long::parseLong);
    }

    String operation() {
        return required("operation", text -> text);
    }

    <T> T required(String name, Function<String, T> parse) {
        return optional(name, parse).orElseThrow(() -> new IllegalArgumentException(name + " needs a value."));
    }

    /** Reads a member, and puts its name before the message if it is wrong. */
    <T> Optional<T> optional(String name, Function<String, T> parse) {
        try {
            return Optional.ofNullable(fields.get(name)).map(parse);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(name + ": " + e.getMessage(), e);
        }
    }
}
