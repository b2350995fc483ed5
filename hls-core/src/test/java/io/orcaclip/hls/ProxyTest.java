package io.orcaclip.hls;

import static io.orcaclip.hls.ScriptedServer.reply;
import static io.orcaclip.hls.ScriptedServer.write;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.orcaclip.hls.ConnectionTest.Way;
import io.orcaclip.testarchive.LoopbackBucket;
import io.orcaclip.testarchive.LoopbackCertificate;
import java.io.IOException;
import java.net.Authenticator;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.ProxySelector;
import java.net.Socket;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.net.ssl.SSLContext;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

@Timeout(120)
class ProxyTest {
    private static final Limits ONCE = Limits.defaults().withAttempts(1);

    /** Aladdin and "open sesame", from RFC 7617. */
    private static final String LOGIN = "Proxy-Authorization: Basic QWxhZGRpbjpvcGVuIHNlc2FtZQ==";

    private final ProxySelector usual = ProxySelector.getDefault();

    @AfterEach
    void restore() {
        ProxySelector.setDefault(usual);
        Authenticator.setDefault(null);
    }

    private static void use(ScriptedServer proxy, String password) {
        ProxySelector.setDefault(ProxySelector.of(
                InetSocketAddress.createUnresolved("127.0.0.1", proxy.uri("").getPort())));
        Authenticator.setDefault(new Authenticator() {
            @Override
            protected PasswordAuthentication getPasswordAuthentication() {
                return new PasswordAuthentication("Aladdin", password.toCharArray());
            }
        });
    }

    private static ScriptedServer withLogin(ScriptedServer.Script script) throws IOException {
        return new ScriptedServer((request, socket) -> {
            if (request.contains(LOGIN)) {
                script.answer(request, socket);
            } else {
                reply(socket, 407, "", "Proxy-Authenticate: Basic realm=\"institute\"");
            }
        });
    }

    @Test
    void plainHttpGoesThroughWithThePasswordWhichNoServerCanAskFor() throws IOException {
        try (var proxy = withLogin((request, socket) -> reply(
                socket, request.contains("/private") ? 401 : 200, "proxied", "WWW-Authenticate: Basic realm=\"x\""))) {
            use(proxy, "wrong");
            assertThatThrownBy(() -> Way.DIRECT.read(URI.create("http://127.0.0.1:9/s"), ONCE))
                    .hasMessageContaining("the proxy asks for a password");

            use(proxy, "open sesame");
            assertThat(Way.DIRECT.read(URI.create("http://127.0.0.1:9/s"), ONCE))
                    .isEqualTo("proxied");
            assertThatThrownBy(() -> Way.DIRECT.read(URI.create("http://127.0.0.1:9/private"), ONCE))
                    .hasMessageContaining("HTTP 401");
            assertThat(proxy.requests)
                    .allMatch(request ->
                            request.startsWith("GET http://127.0.0.1:9/") && !request.contains("\nAuthorization"));
        }
    }

    @Test
    void httpsIsTunnelled(@TempDir Path folder) throws Exception {
        var certificate = LoopbackCertificate.createIn(folder);
        Files.writeString(folder.resolve("s"), "x".repeat(100_000));
        SSLContext usualTls = SSLContext.getDefault();
        try (var bucket = LoopbackBucket.serve(folder, certificate);
                var proxy = withLogin(
                        (request, socket) -> tunnel(socket, bucket.uri().getPort()))) {
            SSLContext.setDefault(ConnectionTest.trusting(certificate));
            use(proxy, "open sesame");

            assertThat(Way.DIRECT.read(bucket.uri().resolve("s"), ONCE)).hasSize(100_000);
            assertThat(Way.DIRECT.read(bucket.uri().resolve("s"), ONCE)).hasSize(100_000);
            assertThat(proxy.requests)
                    .hasSize(2)
                    .allMatch(request ->
                            request.startsWith("CONNECT " + bucket.uri().getAuthority()));
        } finally {
            SSLContext.setDefault(usualTls);
        }
    }

    @Test
    void aProxysRefusalIsNeverTakenForAnAbsentFile() throws IOException {
        try (var proxy = new ScriptedServer((request, socket) -> reply(socket, 404, ""))) {
            use(proxy, "");
            assertThatThrownBy(() -> Way.DIRECT.fetcher(ONCE).readText(URI.create("https://127.0.0.1:9/s")))
                    .hasMessageContaining("the proxy refuses to connect (HTTP 404)");
        }
    }

    private static void tunnel(Socket client, int port) throws IOException {
        try (var server = new Socket(client.getLocalAddress(), port)) {
            write(client, "HTTP/1.1 200 Connected\r\n\r\n");
            ScriptedServer.inBackground(() -> server.getInputStream().transferTo(client.getOutputStream()));
            client.getInputStream().transferTo(server.getOutputStream());
        }
    }
}
