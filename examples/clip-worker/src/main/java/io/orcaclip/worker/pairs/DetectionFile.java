package io.orcaclip.worker.pairs;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.slf4j.LoggerFactory;

/** Reads detections from Orcasound's export, from saved answers of its API, or from a plain list or JSON Lines. */
final class DetectionFile {
    private DetectionFile() {}

    static List<Detection> read(Path file) throws IOException {
        if (Files.isDirectory(file)) throw new IllegalArgumentException(file + " is a folder; give a JSON file");
        List<Detection> detections = new ArrayList<>();
        var mapper = new ObjectMapper();
        try (InputStream in = Files.newInputStream(file);
                MappingIterator<JsonNode> values = mapper.readValues(mapper.createParser(in), JsonNode.class)) {
            if (!values.hasNextValue()) throw notDetections(file);
            while (values.hasNextValue()) {
                for (JsonNode item : items(values.nextValue(), file)) detections.add(new Detection(item));
            }
        } catch (JsonProcessingException e) {
            String where =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            String reason = e.getOriginalMessage().replaceFirst("(?s) \\(start marker.*", "");
            throw new IllegalArgumentException(
                    file + where + ": not valid JSON (" + reason + "); export the detections"
                            + " again, as UTF-8. For a CSV file, use 'orcaclip batch'.",
                    e);
        } catch (CharConversionException e) {
            throw notDetections(file);
        }
        if (!detections.isEmpty() && detections.stream().noneMatch(d -> d.json().has("visible"))) {
            LoggerFactory.getLogger(DetectionFile.class)
                    .warn(
                            "{} does not say which reports moderators hid, so none is left out for that. The API does say.",
                            file);
        }
        return detections;
    }

    private static Iterable<JsonNode> items(JsonNode value, Path file) {
        if (value == null) throw notDetections(file);
        if (value.has("timestamp")) return List.of(value);
        JsonNode list = value;
        for (String wrapper : List.of("data", "detections", "results")) {
            if (list.has(wrapper)) list = list.get(wrapper);
        }
        if (!list.isArray()) throw notDetections(file);
        for (JsonNode item : list) {
            if (!item.isObject()) throw notDetections(file);
        }
        return list;
    }

    private static IllegalArgumentException notDetections(Path file) {
        return new IllegalArgumentException(
                file + ": no detections here; expected JSON like {\"detections\": [{...}]}");
    }
}
