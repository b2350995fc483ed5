package io.orcaclip.worker.pairs;

import com.fasterxml.jackson.core.JsonGenerator;
import io.orcaclip.clip.BatchReport;
import io.orcaclip.training.labels.LabelList;
import io.orcaclip.training.labels.Reports;
import io.orcaclip.worker.batch.Origin;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;

/** The reports that become pairs, and the counts of those that do not, as a batch's report shows them. */
record Selection(Optional<Path> file, LabelList list) implements Origin {
    String summary() {
        int kept = list.manifest().rows().size();
        int filtered = leftOut(LabelList.FILTERED);
        int all = kept + filtered + leftOut(Reports.HIDDEN) + leftOut(Reports.WITHOUT_TEXT);
        return all + (all == 1 ? " detection: " : " detections: ") + kept + " to pair. Left out: "
                + leftOut(Reports.HIDDEN)
                + " hidden, " + leftOut(Reports.WITHOUT_TEXT) + " without text"
                + (filtered > 0 ? ", " + filtered + " outside the filters." : ".");
    }

    private int leftOut(String reason) {
        return list.leftOut().getOrDefault(reason, 0);
    }

    @Override
    public String label(BatchReport.Row row) {
        return "detection " + row.input().columns().getOrDefault(Reports.ID_COLUMN, "without an id");
    }

    @Override
    public void describe(BatchReport.Row row, JsonGenerator json) throws IOException {
        json.writeStringField(Reports.ID_COLUMN, row.input().columns().get(Reports.ID_COLUMN));
    }

    @Override
    public void describe(JsonGenerator json) throws IOException {
        json.writeObjectFieldStart("left_out");
        json.writeNumberField("hidden", leftOut(Reports.HIDDEN));
        json.writeNumberField("without_text", leftOut(Reports.WITHOUT_TEXT));
        json.writeNumberField("filtered", leftOut(LabelList.FILTERED));
        json.writeEndObject();
        json.writeNumberField("doubtful_time", list.doubtfulTimes());
    }
}
