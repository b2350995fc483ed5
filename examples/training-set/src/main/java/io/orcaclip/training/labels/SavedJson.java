package io.orcaclip.training.labels;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.CharConversionException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Reads what people save from a service: an export, answers of its GraphQL API, pages of its JSON:API, a plain list or
 * JSON Lines. Items come out as GraphQL spells them.
 */
final class SavedJson {
    private static final Pattern SNAKE = Pattern.compile("_([a-z])");

    private final Path file;
    private final String what;
    private final List<JsonNode> items = new ArrayList<>();
    /** The resources that a JSON:API page includes, by type and id. */
    private final Map<String, JsonNode> included = new HashMap<>();

    private SavedJson(Path file, String what) {
        this.file = file;
        this.what = what;
    }

    /**
     * @param what the name of the list, such as "detections"
     * @param resembles whether an item could be one of them. If none could, the file is refused.
     */
    static List<JsonNode> read(Path file, String what, Predicate<JsonNode> resembles) throws IOException {
        if (Files.isDirectory(file)) throw new IllegalArgumentException(file + " is a folder; give a JSON file");
        var saved = new SavedJson(file, what);
        var mapper = new ObjectMapper();
        try (InputStream in = Files.newInputStream(file);
                MappingIterator<JsonNode> values = mapper.readValues(mapper.createParser(in), JsonNode.class)) {
            if (!values.hasNextValue()) throw saved.somethingElse();
            while (values.hasNextValue()) saved.collect(values.nextValue());
        } catch (JsonProcessingException e) {
            String where =
                    e.getLocation() == null ? "" : ", line " + e.getLocation().getLineNr();
            String reason = e.getOriginalMessage().replaceFirst("(?s) \\(start marker.*", "");
            throw new IllegalArgumentException(
                    file + where + ": not valid JSON (" + reason + "); export the " + what
                            + " again, as UTF-8. For a CSV file, use 'orcaclip batch'.",
                    e);
        } catch (CharConversionException e) {
            throw saved.somethingElse();
        }
        if (!saved.items.isEmpty() && saved.items.stream().noneMatch(resembles)) throw saved.somethingElse();
        return saved.items;
    }

    /** What makes two items the same one. */
    static String identity(JsonNode item) {
        return Fields.text(item, "id").isEmpty() ? item.toString() : Fields.text(item, "id");
    }

    static List<JsonNode> distinct(List<JsonNode> items) {
        Set<String> seen = new HashSet<>();
        return items.stream().filter(item -> seen.add(identity(item))).toList();
    }

    private void collect(JsonNode value) {
        if (value == null || !value.isContainerNode()) throw somethingElse();
        if (value.isArray()) {
            value.forEach(this::collect);
            return;
        }
        value.path("included").forEach(resource -> included.put(reference(resource), resource));
        for (String wrapper : List.of("data", what, "results")) {
            if (value.path(wrapper).isContainerNode()) {
                collect(value.get(wrapper));
                return;
            }
        }
        ObjectNode item = flatten(value);
        for (var relation : value.path("relationships").properties()) {
            JsonNode target = relation.getValue().path("data");
            if (target.isObject()) item.set(relation.getKey(), related(target));
            if (target.isArray())
                item.putArray(relation.getKey())
                        .addAll(target.valueStream().map(this::related).toList());
        }
        items.add(item);
    }

    private JsonNode related(JsonNode target) {
        return flatten(included.getOrDefault(reference(target), target));
    }

    /** A JSON:API resource has its fields under "attributes", in snake case, and its enums in lower case. */
    private static ObjectNode flatten(JsonNode resource) {
        ObjectNode item = JsonNodeFactory.instance.objectNode();
        for (JsonNode part : List.of(resource, resource.path("attributes"))) {
            for (var field : part.properties()) {
                String name =
                        SNAKE.matcher(field.getKey()).replaceAll(m -> m.group(1).toUpperCase(Locale.ROOT));
                item.set(name, field.getValue());
            }
        }
        if (resource.path("attributes").hasNonNull("category")) {
            item.put("category", Fields.text(item, "category").toUpperCase(Locale.ROOT));
        }
        return item;
    }

    private static String reference(JsonNode resource) {
        return Fields.text(resource, "type") + "/" + Fields.text(resource, "id");
    }

    private IllegalArgumentException somethingElse() {
        return new IllegalArgumentException(file + ": no " + what + " here; expected JSON like {\"" + what
                + "\": [{...}]}, with the fields of the API");
    }
}
