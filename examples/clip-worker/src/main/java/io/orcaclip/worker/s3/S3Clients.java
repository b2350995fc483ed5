package io.orcaclip.worker.s3;

import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.stream.Stream;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.SdkException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.NoSuchBucketException;
import software.amazon.awssdk.services.s3.model.S3Exception;

/** Sets up the AWS SDK, and puts its failures into words. */
final class S3Clients {
    private S3Clients() {}

    static S3Client standard() {
        // The SDK reads the endpoint itself. Other servers seldom have a host name for each bucket.
        boolean otherServer = Stream.of(
                        System.getenv("AWS_ENDPOINT_URL"),
                        System.getenv("AWS_ENDPOINT_URL_S3"),
                        System.getProperty("aws.endpointUrl"),
                        System.getProperty("aws.endpointUrlS3"))
                .anyMatch(url -> url != null && !url.isBlank());
        return builder().forcePathStyle(otherServer).build();
    }

    /** Many other servers reject the SDK's trailing checksums and chunked bodies. Uploads carry Content-MD5 instead. */
    static S3ClientBuilder builder() {
        return S3Client.builder()
                .httpClientBuilder(UrlConnectionHttpClient.builder().connectionTimeout(Duration.ofSeconds(10)))
                .requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED)
                .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED)
                .serviceConfiguration(s3 -> s3.chunkedEncodingEnabled(false));
    }

    static IOException explain(SdkException e, URI object) {
        return new IOException("S3 failed for " + object + ": " + reason(e), e);
    }

    private static String reason(SdkException e) {
        if (e instanceof NoSuchBucketException) return "there is no such bucket; create it, or correct its name";
        if (e instanceof S3Exception answer) {
            var details = answer.awsErrorDetails();
            String code = details == null || details.errorCode() == null ? "" : " " + details.errorCode();
            String said = details == null || details.errorMessage() == null ? "" : " (" + details.errorMessage() + ")";
            return "status " + answer.statusCode() + code + said
                    + switch (answer.statusCode()) {
                        case 301, 307 -> "; set AWS_REGION to the bucket's region";
                        case 401, 403 ->
                            "; check the credentials, and that they allow s3:GetObject, s3:PutObject and s3:ListBucket";
                        case 501 -> "; the server must support conditional writes (If-Match and If-None-Match)";
                        default -> "";
                    };
        }
        String message = Objects.toString(e.getMessage(), e.toString());
        if (message.contains("Unable to load region")) return "no region is set; set AWS_REGION, such as us-west-2";
        if (message.contains("Unable to load credentials")) {
            return "no credentials were found; set AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY or AWS_PROFILE, or run"
                    + " with a role (--verbose shows what was tried)";
        }
        return message + "; check the network and AWS_ENDPOINT_URL";
    }
}
