package io.orcaclip.training.internal.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Map;

/** The JSON in a set's files. */
final class Json {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private Json() {}

    /** One object on one line, in UTF-8. */
    static byte[] line(Map<String, ?> fields) throws IOException {
        return (MAPPER.writeValueAsString(fields) + "\n").getBytes(UTF_8);
    }
}
