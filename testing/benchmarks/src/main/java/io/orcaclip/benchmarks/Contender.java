package io.orcaclip.benchmarks;

import java.nio.file.Path;

/** One way to do a job. */
@FunctionalInterface
interface Contender {
    /**
     * Does the job once.
     *
     * @param out an empty folder for the results, so that no run can reuse another's
     * @param round from 0; both contenders of a race get the same
     */
    Usage run(Path out, int round) throws Exception;
}
