package io.orcaclip.spark;

import io.orcaclip.hls.Feed;
import java.time.Instant;
import java.util.List;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import picocli.CommandLine.Option;

/** What both jobs share: the feeds and the period, and the way to start. */
final class JobOptions {
    @Option(
            names = {"--feedSlug", "--feed"},
            required = true,
            split = ",",
            paramLabel = "FEED",
            description = "The hydrophones.")
    private List<Feed> feeds;

    @Option(names = "--start", required = true, paramLabel = "TIME", description = "The first instant, with its zone.")
    Instant start;

    @Option(names = "--end", required = true, paramLabel = "TIME", description = "The instant to stop before.")
    Instant end;

    List<FeedDay> days() {
        if (!end.isAfter(start)) {
            throw new IllegalArgumentException("--end (" + end + ") must be after --start (" + start + ")");
        }
        return FeedDay.of(feeds, start, end);
    }

    static JavaSparkContext startSpark(String name) {
        var conf = new SparkConf().setAppName(name);
        if (!conf.contains("spark.master")) {
            throw new IllegalArgumentException("no Spark master is set; start this job with spark-submit");
        }
        return new JavaSparkContext(conf);
    }
}
