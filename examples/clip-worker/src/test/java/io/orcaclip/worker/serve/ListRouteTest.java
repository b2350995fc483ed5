package io.orcaclip.worker.serve;

import static io.orcaclip.worker.serve.Serving.SAMPLE;
import static io.orcaclip.worker.serve.Serving.window;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ListRouteTest {
    private static final String DAY = "clips/orcasound_lab/2025/09/12/";

    @TempDir
    Path out;

    @Test
    void followsWhatAnotherServerDoesToTheFolder() throws Exception {
        try (var server = new Serving(SAMPLE, out);
                var other = new Serving(SAMPLE, out)) {
            String empty = server.get("/api/clips").header("ETag");
            assertThat(server.get("/api/clips", "If-None-Match", empty).status())
                    .isEqualTo(304);

            JsonNode later = other.post(window("10:00:05", "10:00:06")).json();
            JsonNode earlier = other.post(window("10:00:00", "10:00:01").put("text", "A call"))
                    .json();
            assertThat(server.get("/api/clips", "If-None-Match", empty).json().get("clips"))
                    .containsExactly(earlier, later);

            other.post(window("10:00:05", "10:00:06").put("text", "Added"));
            JsonNode brief = server.get("/api/clips?brief=true").json();
            assertThat(brief.findValuesAsText("text")).containsExactly("A call", "Added");
            assertThat(brief.findValues("segments")).isEmpty();
            assertThat(server.get("/api/clips?brief=false").json().findValues("segments"))
                    .hasSize(2);

            Files.delete(out.resolve(DAY + "orcasound_lab_20250912T100005_1s.meta.json"));
            assertThat(server.get("/api/clips").json().get("clips")).containsExactly(earlier);
        }
    }

    @Test
    void namesTheFilesThatItCannotUseAndListsTheRest() throws Exception {
        try (var server = new Serving(SAMPLE, out)) {
            server.post(window("10:00:00", "10:00:01").put("text", "A call"));
            Path day = out.resolve(DAY);
            String sidecar = Files.readString(day.resolve("orcasound_lab_20250912T100000_1s.meta.json"));
            Files.writeString(day.resolve("damaged.meta.json"), sidecar.substring(0, 100));
            Files.writeString(day.resolve("later.meta.json"), sidecar.replaceFirst("(schema_version\\W+)1", "$19"));
            Files.writeString(day.resolve("mute.meta.json"), sidecar);
            Files.writeString(day.resolve("twin.meta.json"), sidecar);
            Files.createFile(day.resolve("twin.wav"));
            Files.writeString(day.resolve("._finder.meta.json"), "not ours");
            Files.writeString(day.resolve("pairs.json"), "{\"schema_version\": 2}");

            Serving.Answer answer = server.get("/api/clips");

            assertThat(answer.json().get("clips")).hasSize(1);
            assertThat(answer.json().get("skipped"))
                    .map(it -> it.get("path").asText().replace(DAY, "") + ": "
                            + it.get("error").asText())
                    .satisfiesExactly(
                            it -> assertThat(it).startsWith("damaged.meta.json: it is not valid JSON"),
                            it -> assertThat(it).startsWith("later.meta.json").contains("9"),
                            it -> assertThat(it).startsWith("mute.meta.json: its WAV is missing"),
                            it -> assertThat(it).startsWith("pairs.json: a later release"),
                            it -> assertThat(it).startsWith("twin.meta.json: it describes the same clip"));
            assertThat(server.get("/api/clips", "If-None-Match", answer.header("ETag"))
                            .status())
                    .isEqualTo(304);
        }
    }

    @Test
    void readsOnlyTheFilesThatChanged() throws Exception {
        try (var server = new Serving(SAMPLE, out)) {
            var catalogue = new Catalogue(out.resolve("clips"));
            server.post(window("10:00:00", "10:00:01"));
            Entry.Sidecar first = catalogue.scan().clips().get(0).sidecar();

            server.post(window("10:00:01", "10:00:02"));

            assertThat(catalogue.scan().clips())
                    .hasSize(2)
                    .first()
                    .extracting(Entry::sidecar)
                    .isSameAs(first);
        }
    }
}
