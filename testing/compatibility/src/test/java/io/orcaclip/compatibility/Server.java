package io.orcaclip.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Path;

/** A build's {@code orcaclip serve}, on a free port. */
final class Server implements AutoCloseable {
    private final HttpClient client = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();
    private final Process process;
    private final URI address;

    Server(Build build, Path folder, String options) throws IOException {
        process = build.command(folder, "serve --port 0 " + options)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        address = URI.create(process.inputReader(UTF_8).readLine());
    }

    /** Requires success, and returns the body. */
    String get(String route) throws IOException, InterruptedException {
        HttpResponse<String> answer = send(HttpRequest.newBuilder(address.resolve(route)));
        assertThat(answer.statusCode()).as("%s: %s", route, answer.body()).isEqualTo(200);
        return answer.body();
    }

    /** {@code headers} has names and values in turn. */
    HttpResponse<String> post(String route, String json, String... headers) throws IOException, InterruptedException {
        var request = HttpRequest.newBuilder(address.resolve(route))
                .header("Content-Type", "application/json")
                .POST(HttpRequest.BodyPublishers.ofString(json));
        return send(headers.length == 0 ? request : request.headers(headers));
    }

    private HttpResponse<String> send(HttpRequest.Builder request) throws IOException, InterruptedException {
        return client.send(request.build(), HttpResponse.BodyHandlers.ofString());
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
