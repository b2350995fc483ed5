package io.orcaclip.worker.pairs;

import static com.github.tomakehurst.wiremock.client.WireMock.aResponse;
import static com.github.tomakehurst.wiremock.client.WireMock.equalTo;
import static com.github.tomakehurst.wiremock.client.WireMock.matchingJsonPath;
import static com.github.tomakehurst.wiremock.client.WireMock.okJson;
import static com.github.tomakehurst.wiremock.client.WireMock.post;
import static com.github.tomakehurst.wiremock.core.WireMockConfiguration.options;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.github.tomakehurst.wiremock.http.Fault;
import com.github.tomakehurst.wiremock.junit5.WireMockExtension;
import com.github.tomakehurst.wiremock.stubbing.Scenario;
import io.orcaclip.testarchive.Form;
import io.orcaclip.testarchive.Needs;
import io.orcaclip.testarchive.Recording;
import io.orcaclip.testarchive.Signal;
import io.orcaclip.worker.Run;
import io.orcaclip.worker.batch.Samples;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PairsCommandTest {
    private static final String LISTENER = """
            {"id": "a", "feed": {"nodeName": "rpi_orcasound_lab"}, "category": "WHALE", "description": " calls ",
             "timestamp": "2025-09-12T09:55:58.000000Z", "playlistTimestamp": 1757670898, "playerOffset": "60.7504"}""";
    private static final String DETECTOR = """
            {"id": "b", "feed": {"slug": "bush-point"}, "category": "VESSEL", "description": "ship", "visible": true,
             "timestamp": "2025-09-12T09:58:00Z", "playlistTimestamp": 1757670898, "playerOffset": "1", "source": "MACHINE"}""";

    @RegisterExtension
    static final WireMockExtension API = WireMockExtension.newInstance()
            .options(options().bindAddress("127.0.0.1").dynamicPort())
            .build();

    @TempDir
    static Path archive;

    @TempDir
    Path dir;

    @BeforeAll
    static void record() {
        Samples.record(archive);
    }

    private Run pairs(String out, Object... more) {
        var fixed = Stream.of(
                "pairs",
                "--archive",
                archive,
                "--out",
                dir.resolve(out),
                "--base-url",
                "https://example.org",
                "--json");
        return Run.orcaclip(Stream.concat(fixed, Stream.of(more)).toArray());
    }

    private Run plan(String json, Object... more) throws IOException {
        Path file = Files.writeString(dir.resolve("d.json"), json);
        return pairs(
                "out",
                Stream.concat(Stream.of("--detections", file, "--dry-run"), Stream.of(more))
                        .toArray());
    }

    private static String api() {
        return "http://127.0.0.1:" + API.getPort() + "/graphql";
    }

    private static String page(boolean more, Object... results) {
        return "{\"data\": {\"detections\": {\"hasNextPage\": " + more + ", \"results\": " + List.of(results) + "}}}";
    }

    private static void servePage(int offset, String page) {
        API.stubFor(post("/graphql")
                .withRequestBody(matchingJsonPath("$.variables.offset", equalTo(Integer.toString(offset))))
                .withRequestBody(matchingJsonPath("$.variables.sort[0].order", equalTo("ASC")))
                .withRequestBody(matchingJsonPath("$.variables.filter.timestamp.lessThan"))
                .willReturn(okJson(page)));
    }

    @Test
    void theSharedExportGivesTwoPairsFromTheFileAndThroughThePagedApi() throws Exception {
        Path export = Needs.shared("data/manifests/detections.json");
        Run run = pairs("file", "--detections", export);
        assertThat(run.status()).isZero();
        assertThat(run.err()).contains("4 detections: 2 to pair. Left out: 1 hidden, 1 without text.");
        JsonNode pairs = Samples.pairs(dir.resolve("file"));
        assertThat(pairs.findValuesAsText("text")).containsExactly("Two calls, \"S1\"-like\nthen quiet", "=ship, loud");
        assertThat(pairs.findValuesAsText("start")).containsExactly("2025-09-12T09:56:30.250Z", "2025-09-12T09:59:30Z");
        assertThat(pairs.findValuesAsText("end")).containsExactly("2025-09-12T09:57:30.250Z", "2025-09-12T10:00:30Z");

        JsonNode all = new ObjectMapper().readTree(export.toFile()).get("detections");
        servePage(0, page(true, all.get(0)));
        servePage(1, page(true, all.get(0), all.get(1)));
        servePage(3, page(false, all.get(2), all.get(3)));
        assertThat(pairs("api", "--api", api()).json().get("left_out"))
                .isEqualTo(run.json().get("left_out"));
        assertThat(Samples.fingerprint(dir.resolve("api"))).isEqualTo(Samples.fingerprint(dir.resolve("file")));
    }

    @Test
    void aFileAndThePagedApiGiveTheSamePairs() throws Exception {
        String second =
                LISTENER.replace("\"a\"", "\"c\"").replace(" calls ", "=loud").replace("60.7504", "150");
        String hidden = second.replace("\"c\"", "\"d\", \"visible\": false");
        Run run = pairs(
                "file",
                "--detections",
                Files.writeString(
                        dir.resolve("d.json"), List.of(LISTENER, second, hidden).toString()));
        assertThat(run.err()).contains("3 detections: 2 to pair. Left out: 1 hidden, 0 without text.");
        assertThat(Samples.pairs(dir.resolve("file")).findValuesAsText("text")).containsExactly("calls", "=loud");

        servePage(0, page(true, LISTENER));
        servePage(1, page(false, LISTENER, second, hidden));
        assertThat(pairs("api", "--api", api()).status()).isZero();
        assertThat(Samples.fingerprint(dir.resolve("api"))).isEqualTo(Samples.fingerprint(dir.resolve("file")));
    }

    @Test
    void onlyAListenersClockIsCorrected() throws IOException {
        String both = List.of(LISTENER, DETECTOR).toString();
        JsonNode rows = plan(both, "--before", 10, "--after", 0).json();
        assertThat(rows.findValuesAsText("start")).containsExactly("2025-09-12T09:55:50.750Z", "2025-09-12T09:57:50Z");
        assertThat(rows.findValuesAsText("end")).containsExactly("2025-09-12T09:56:00.750Z", "2025-09-12T09:58:00Z");
        assertThat(plan(both, "--after", 0, "--clock-offset", 0).json().findValuesAsText("end"))
                .containsExactly("2025-09-12T09:55:58.750Z", "2025-09-12T09:58:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --feed     | Bush Point           | b
            --category | whale,other          | a
            --since    | 2025-09-12T09:58:00Z | b
            --until    | 2025-09-12T09:58:00Z | a
            """)
    void filters(String option, String value, String kept) throws IOException {
        JsonNode result = plan(LISTENER + "\n" + DETECTOR, option, value).json();
        assertThat(result.findValuesAsText("detection_id")).containsExactly(kept);
        assertThat(result.at("/left_out/filtered").asInt()).isEqualTo(1);
    }

    @Test
    void aFilterThatNamesNothingIsPointedOut() throws IOException {
        assertThat(plan(LISTENER + "\n" + DETECTOR, "--feed", "Bush Point,orcasond_lab", "--category", "orca,vessel")
                        .err()
                        .lines()
                        .filter(line -> line.startsWith("warning: no detection")))
                .containsExactly(
                        "warning: no detection has the category 'orca'; they have VESSEL, WHALE.",
                        "warning: no detection has the feed 'orcasond_lab'; they have bush_point, orcasound_lab.");
    }

    @Test
    void aReportOnARollingPlaylistIsMarkedInItsPairAndCounted() throws IOException {
        Path rolling = dir.resolve("archive");
        Recording.of(Signal.noiseAndSweep(4), 8, 1)
                .repeated(15)
                .writeFolder(rolling, "rpi_orcasound_lab", Samples.EPOCH, Form.ROLLING);
        Path file = Files.writeString(dir.resolve("d.json"), LISTENER);
        Run run = Run.orcaclip(
                "pairs", "--archive", rolling, "--out", dir.resolve("out"), "--detections", file, "--json");
        assertThat(run.json().get("doubtful_time").asInt()).isEqualTo(1);
        assertThat(Samples.pairs(dir.resolve("out")).findValuesAsText("doubtful_time"))
                .containsExactly("true");
    }

    @Test
    void aBrokenDetectionFailsAlone() throws IOException {
        Run run = plan(page(false, LISTENER.replace("60.7504", "NaN"), DETECTOR));
        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("detection a: its playerOffset, 'NaN'");
        assertThat(run.json().findValuesAsText("status")).containsExactly("failed", "planned");
    }

    @Test
    void aFileMayBeUtf16() throws IOException {
        Path file = Files.writeString(dir.resolve("d.json"), "[" + LISTENER + "]", StandardCharsets.UTF_16);
        assertThat(pairs("out", "--detections", file, "--dry-run").json().get("rows"))
                .hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ''                  | no detections here
            {"feeds": []}       | no detections here
            {"detections": [{   | line 1: not valid JSON
            feedSlug,start,end  | orcaclip batch
            """)
    void anUnreadableFileIsStatus2(String content, String cause) throws IOException {
        Run run = plan(content);
        assertThat(run.err()).contains("d.json", cause);
        assertThat(run.status()).isEqualTo(2);
    }

    @Test
    void passingFaultsAreRetried() throws IOException {
        API.stubFor(post("/graphql")
                .inScenario("s")
                .whenScenarioStateIs(Scenario.STARTED)
                .willSetStateTo("busy")
                .willReturn(aResponse().withFault(Fault.CONNECTION_RESET_BY_PEER)));
        API.stubFor(post("/graphql")
                .inScenario("s")
                .whenScenarioStateIs("busy")
                .willSetStateTo("up")
                .willReturn(aResponse().withStatus(429).withHeader("Retry-After", "0")));
        API.stubFor(
                post("/graphql").inScenario("s").whenScenarioStateIs("up").willReturn(okJson(page(false, LISTENER))));
        assertThat(pairs("out", "--api", api(), "--dry-run").json().get("rows")).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            200 | {"data": null, "errors": [{"message": "too complex"}]}          | too complex
            200 | {"data": {"detections": {"hasNextPage": true, "results": []}}}  | sends no new ones
            200 | {"data": {}}                                                    | not a page
            200 | <html>                                                          | not JSON
            404 | gone                                                            | status 404
            """)
    void aBadSecondPageFailsTheRunBeforeAnyCut(int status, String body, String cause) {
        servePage(0, page(true, LISTENER));
        API.stubFor(post("/graphql")
                .atPriority(9)
                .willReturn(aResponse().withStatus(status).withBody(body)));
        Run run = pairs("out", "--api", api());
        assertThat(run.err()).contains(api(), cause);
        assertThat(run.status()).isEqualTo(1);
        assertThat(dir.resolve("out")).doesNotExist();
    }
}
