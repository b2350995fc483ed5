package io.orcaclip.spark;

import io.orcaclip.clip.UnknownFeedException;
import java.io.IOException;
import java.io.Serializable;
import java.util.UUID;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.util.SerializableConfiguration;

/**
 * What a task knows of its job.
 *
 * @param attempts how often Spark tries a task before it gives up the whole job
 */
record TaskPlace(String root, Broadcast<SerializableConfiguration> hadoop, String job, int attempts)
        implements Serializable {
    static TaskPlace of(JavaSparkContext spark, String root) throws IOException {
        String job = UUID.randomUUID().toString();
        return new TaskPlace(
                new HadoopStore(root, spark.hadoopConfiguration(), job).locate(""),
                spark.broadcast(new SerializableConfiguration(spark.hadoopConfiguration())),
                job,
                spark.isLocal() ? 1 : spark.getConf().getInt("spark.task.maxFailures", 4));
    }

    HadoopStore store() throws IOException {
        return new HadoopStore(root, hadoop.value().value(), job);
    }

    /** Throws a failure if Spark should try again, and else returns its message: to throw would stop every other day. */
    <E extends Exception> String giveUp(E failure) throws E {
        boolean lasting = failure instanceof IllegalArgumentException || failure instanceof UnknownFeedException;
        if (!lasting && TaskContext.get().attemptNumber() + 1 < attempts) {
            throw failure;
        }
        return failure.getMessage() == null ? failure.toString() : failure.getMessage();
    }
}
