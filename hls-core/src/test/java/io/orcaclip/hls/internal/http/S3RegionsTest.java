package io.orcaclip.hls.internal.http;

import static org.assertj.core.api.Assertions.assertThat;

import io.orcaclip.hls.Archive;
import java.net.URI;
import java.net.http.HttpHeaders;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Addresses alone: nothing is sent. */
class S3RegionsTest {
    @ParameterizedTest
    @CsvSource({
        "s3://whales/a%20b, https://whales.s3.amazonaws.com/a%20b/",
        "s3://audio.example.org/mirror, https://s3.amazonaws.com/audio.example.org/mirror/",
        "s3://audio.2025, https://s3.amazonaws.com/audio.2025/",
        "s3://old_name/, https://s3.amazonaws.com/old_name/"
    })
    void aBucketWhoseNameIsNoSingleLabelIsAddressedByPath(URI given, URI address) {
        assertThat(Archive.at(given).uri()).isEqualTo(address);
    }

    @Test
    void aRegionIsLearnedFromS3AloneAndForThatBucketAlone() {
        var regions = new S3Regions();
        URI listing = URI.create("https://s3.amazonaws.com/a.b/?list-type=2");
        assertThat(regions.learnFrom(moved(listing, "example.org/"))).isFalse();
        assertThat(regions.learnFrom(moved(URI.create("https://example.org/a.b/"), "us-west-2")))
                .isFalse();
        assertThat(regions.locate(listing)).isEqualTo(listing);

        assertThat(regions.learnFrom(moved(listing, "us-west-2"))).isTrue();
        assertThat(regions.locate(listing)).hasToString("https://s3.us-west-2.amazonaws.com/a.b/?list-type=2");
        assertThat(regions.locate(listing.resolve("/c.d/x"))).hasHost("s3.amazonaws.com");
    }

    private static Reply moved(URI uri, String region) {
        var headers = HttpHeaders.of(Map.of("X-Amz-Bucket-Region", List.of(region)), (name, value) -> true);
        return new Reply(uri, 301, headers, new byte[0]);
    }
}
