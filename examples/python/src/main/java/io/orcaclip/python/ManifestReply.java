package io.orcaclip.python;

import com.fasterxml.jackson.core.JsonGenerator;
import io.orcaclip.cli.Cli;
import io.orcaclip.cli.Locations;
import io.orcaclip.cli.ManifestOptions;
import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import java.io.IOException;

/** The rows of a manifest, for Python's {@code Dataset}. Times are text, which Python hands back to the nanosecond. */
final class ManifestReply {
    private ManifestReply() {}

    static Replies.Fields of(Request request) {
        Manifest manifest;
        try {
            manifest =
                    Cli.parse(new ManifestOptions(), request.options()).read(request.required("path", Locations::path));
        } catch (IOException e) {
            throw new IllegalArgumentException(Cli.messageOf(e), e);
        }
        return json -> {
            json.writeArrayFieldStart("rows");
            for (Manifest.Row row : manifest.rows()) {
                json.writeStartObject();
                write(json, row);
                json.writeEndObject();
            }
            json.writeEndArray();
        };
    }

    private static void write(JsonGenerator json, Manifest.Row row) throws IOException {
        json.writeNumberField("line", row.line());
        if (row.request().isEmpty()) {
            json.writeStringField("problem", Keywords.in(row.error().orElseThrow()));
            return;
        }
        ClipRequest request = row.request().get();
        json.writeStringField("feed", request.feed().slug());
        json.writeStringField("start", request.start().toString());
        json.writeStringField("end", request.end().toString());
        json.writeStringField("text", row.text());
        json.writeStringField("label", row.label());
        json.writeObjectFieldStart("columns");
        for (var column : row.columns().entrySet()) {
            json.writeStringField(column.getKey(), column.getValue());
        }
        json.writeEndObject();
    }
}
