package io.orcaclip.training.labels;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.clip.ClipRequest;
import io.orcaclip.clip.Manifest;
import java.io.IOException;
import java.io.StringWriter;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class LabelListTest {
    private static final ClipRequest CLIP =
            ClipRequest.feed("lab").from(Instant.ofEpochSecond(1_757_670_960)).lasting(Duration.ofSeconds(1));

    @Provide
    Arbitrary<String> awkward() {
        return Arbitraries.strings().withChars("=+-@'\",;#|\t\r\n \\a1é").ofMaxLength(6);
    }

    @Property(seed = "7", tries = 200)
    void anyTextSurvivesAndNoCellIsAFormula(@ForAll("awkward") String text) throws IOException {
        Manifest.Row written = Manifest.Row.of(CLIP, text, Map.of("label", text, "note", text));
        var list = new LabelList();
        list.add("row", written);
        var csv = new StringWriter();
        list.writeCsv(csv);
        Manifest.Row read = new LabelsRun(0, csv.toString(), "").rows().get(0);
        assertThat(read.request()).contains(CLIP);
        assertThat(List.of(read.text(), read.label())).containsOnly(written.text());
        assertThat(csv.toString()).doesNotContainPattern("Z,\"?([=+@]|-(?!1))");
    }
}
