package io.orcaclip.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.Authenticator.RequestorType;
import java.net.InetSocketAddress;
import java.net.PasswordAuthentication;
import java.net.ProxySelector;
import java.net.URI;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nothing here connects: a selector only chooses. */
class ProxyVariablesTest {
    private static String chosen(ProxySelector selector, String url) {
        return selector.select(URI.create(url)).get(0).address() instanceof InetSocketAddress proxy
                ? proxy.getHostString() + ":" + proxy.getPort()
                : "direct";
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            https_proxy=http://p:3128/                            | https://a.test/       | p:3128
            https_proxy=http://p:3128                             | http://a.test/        | direct
            HTTPS_PROXY=p:8080                                    | https://a.test/       | p:8080
            HTTPS_PROXY=p:1;https_proxy=q                         | https://a.test/       | q:80
            HTTPS_PROXY=p:1;https_proxy=                          | https://a.test/       | direct
            all_proxy=p:1;http_proxy=q:2                          | https://a.test/       | p:1
            http_proxy=p:1                                        | http://127.0.0.1:9/   | direct
            http_proxy=p:1;no_proxy=*                             | http://a.test/        | direct
            http_proxy=p:1;no_proxy=b.test, .a.test               | http://x.a.test/      | direct
            http_proxy=p:1;NO_PROXY=A.test                        | http://a.test/        | direct
            http_proxy=p:1;no_proxy=a.test,                       | http://nota.test/     | p:1
            http_proxy=p:1;no_proxy=a.test:80                     | http://a.test/        | direct
            http_proxy=p:1;no_proxy=a.test:81                     | http://a.test/        | p:1
            http_proxy=p:1;no_proxy=192.0.2.0/25                  | http://192.0.2.127/   | direct
            http_proxy=p:1;no_proxy=192.0.2.0/25                  | http://192.0.2.128/   | p:1
            """)
    void theVariablesChoose(String variables, String url, String expected) {
        Map<String, String> environment = Stream.of(variables.split(";", -1))
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1]));

        assertThat(chosen(new ProxyVariables(environment, null), url)).isEqualTo(expected);
    }

    @Test
    void javasPropertiesComeFirst() {
        var javas = ProxySelector.of(InetSocketAddress.createUnresolved("java", 1));

        assertThat(chosen(new ProxyVariables(Map.of("http_proxy", "p:2"), javas), "http://a.test/"))
                .isEqualTo("java:1");
    }

    @Test
    void aPasswordGoesToItsProxyAlone() {
        var variables = new ProxyVariables(Map.of("http_proxy", "http://a%5Cb:100%+s%40f@e@p:3128"), null);
        assertThat(chosen(variables, "http://a.test/")).isEqualTo("p:3128");

        PasswordAuthentication login = ask(variables, "p", RequestorType.PROXY);

        assertThat(login.getUserName() + " " + new String(login.getPassword())).isEqualTo("a\\b 100%+s@f@e");
        assertThat(ask(variables, "p", RequestorType.SERVER)).isNull();
        assertThat(ask(variables, "q", RequestorType.PROXY)).isNull();
    }

    @Test
    void anotherKindOfProxyIsRefusedWithoutItsPassword() {
        var variables = new ProxyVariables(Map.of("all_proxy", "socks5://me:secret@p:1080"), null);

        assertThatThrownBy(() -> chosen(variables, "https://a.test/"))
                .hasMessageContaining("all_proxy")
                .hasMessageNotContaining("secret");
    }

    private static PasswordAuthentication ask(ProxyVariables variables, String host, RequestorType type) {
        return variables
                .authenticator()
                .requestPasswordAuthenticationInstance(host, null, 3128, "http", "", "basic", null, type);
    }
}
