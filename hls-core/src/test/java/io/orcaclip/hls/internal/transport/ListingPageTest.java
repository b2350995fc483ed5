package io.orcaclip.hls.internal.transport;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.orcaclip.hls.HlsException;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ListingPageTest {
    private static final String PAGE = """
            \uFEFF<?xml version="1.0" encoding="UTF-8"?>
            <!-- <Key>p/commented</Key> -->
            <s3:ListBucketResult xmlns:s3="http://s3.amazonaws.com/doc/2006-03-01/">
              <Prefix>p/</Prefix><StartAfter/><IsTruncated> true </IsTruncated>
              <NextContinuationToken>1/a+b=</NextContinuationToken>
              <Contents><Key>p/a &amp;lt; &#233;&#x1F40B;</Key><ETag>&quot;1&quot;</ETag><Size>0</Size></Contents>
              <Contents><Size>7</Size><s3:Key><![CDATA[p/<b>]]>.ts</s3:Key><Owner><ID>x</ID></Owner></Contents>
              <Contents><Key>p/unsized</Key></Contents>
              <Contents><Key>p/</Key><Size>0</Size></Contents>
              <CommonPrefixes ><Prefix>p/1757670898/</Prefix></CommonPrefixes >
            </s3:ListBucketResult>""";

    private static ListingPage parse(String xml) {
        return ListingPage.parse(new Fetcher.Body(URI.create("http://127.0.0.1/"), xml.getBytes(UTF_8)), "p/");
    }

    @Test
    void everyWayToWriteTheSameXmlIsRead() {
        assertThat(parse(PAGE))
                .isEqualTo(new ListingPage(
                        List.of("1757670898"),
                        Map.of("a &lt; é🐋", 0L, "<b>.ts", 7L, "unsized", Long.MAX_VALUE),
                        Optional.of("1/a+b=")));
        assertThat(parse("<ListBucketResult/>").folders()).isEmpty();
    }

    @Test
    void aPageThatIsCutOffAnywhereIsAnErrorAndNeverAShorterListing() {
        for (int length = 0; length < PAGE.length(); length++) {
            String start = PAGE.substring(0, length);
            assertThatThrownBy(() -> parse(start)).isInstanceOf(HlsException.class);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<html><body>Index of /</body></html>",
                "<!DOCTYPE a><ListBucketResult/>",
                "<ListBucketResult><Key>&e;</Key></ListBucketResult>",
                "<ListBucketResult><Key>&#x110000;</Key></ListBucketResult>",
                "<ListBucketResult><Key>a</Size></ListBucketResult>",
                "<ListBucketResult><Size>big</Size></ListBucketResult>",
                "<ListBucketResult><IsTruncated>true</IsTruncated></ListBucketResult>"
            })
    void anythingElseIsRefusedWithTheRemedy(String xml) {
        assertThatThrownBy(() -> parse(xml)).hasMessageContaining("Archive.playlist(uri)");
    }

    @Test
    void damageGivesAPageOrAClearError() {
        var random = new Random(1);
        String marks = "<>/&;:#![]-? x";
        for (int run = 0; run < 5_000; run++) {
            var damaged = new StringBuilder(PAGE);
            for (int i = 0; i < 2; i++) {
                damaged.setCharAt(random.nextInt(PAGE.length()), marks.charAt(random.nextInt(marks.length())));
            }
            try {
                assertThat(parse(damaged.toString()).files()).hasSizeLessThan(6);
            } catch (HlsException e) {
                assertThat(e.kind()).isEqualTo(HlsException.Kind.MALFORMED);
            }
        }
    }
}
