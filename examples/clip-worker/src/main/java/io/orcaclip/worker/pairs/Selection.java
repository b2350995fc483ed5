package io.orcaclip.worker.pairs;

import com.fasterxml.jackson.core.JsonGenerator;
import io.orcaclip.clip.BatchReport;
import io.orcaclip.clip.Manifest;
import io.orcaclip.worker.batch.Origin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** The detections that become rows, and a count of those that do not, by reason. */
record Selection(Optional<Path> file, Manifest manifest, int filtered, int hidden, int withoutText) implements Origin {
    static Selection of(
            Optional<Path> file,
            List<Detection> detections,
            Predicate<Detection> wanted,
            Function<Detection, Manifest.Row> toRow) {
        // Exports that were joined may hold a report both before and after a moderator hid it.
        Set<String> hiddenIds = new HashSet<>();
        detections.stream().filter(d -> d.isHidden() && !d.id().isEmpty()).forEach(d -> hiddenIds.add(d.id()));
        Set<String> seen = new HashSet<>();
        List<Manifest.Row> rows = new ArrayList<>();
        int filtered = 0;
        int hidden = 0;
        int withoutText = 0;
        for (Detection detection : detections) {
            if (!detection.id().isEmpty() && !seen.add(detection.id())) continue;
            Manifest.Row row = toRow.apply(detection);
            if (!wanted.test(detection)) filtered++;
            else if (detection.isHidden() || hiddenIds.contains(detection.id())) hidden++;
            else if (row.text().isEmpty()) withoutText++;
            else rows.add(row);
        }
        return new Selection(file, Manifest.of(rows), filtered, hidden, withoutText);
    }

    String summary() {
        int kept = manifest.rows().size();
        int all = kept + filtered + hidden + withoutText;
        return all + (all == 1 ? " detection: " : " detections: ") + kept + " to pair. Left out: " + hidden
                + " hidden, " + withoutText + " without text"
                + (filtered > 0 ? ", " + filtered + " outside the filters." : ".");
    }

    @Override
    public String label(BatchReport.Row row) {
        return "detection " + row.input().columns().getOrDefault(Detection.ID_COLUMN, "without an id");
    }

    @Override
    public void describe(BatchReport.Row row, JsonGenerator json) throws IOException {
        json.writeStringField(Detection.ID_COLUMN, row.input().columns().get(Detection.ID_COLUMN));
    }

    @Override
    public void describe(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("left_out");
        json.writeNumberField("hidden", hidden);
        json.writeNumberField("without_text", withoutText);
        json.writeNumberField("filtered", filtered);
        json.writeEndObject();
    }
}
