package io.orcaclip.clip;

/** Follows a batch. It is called once for each row as that ends, from any thread but never from two at once. */
@FunctionalInterface
public interface BatchListener {
    /**
     * Throwing from here ends the batch with that exception. Texts are stored some time after their clips, so the
     * final report has the last word: a row fails there if its text could not be stored.
     *
     * @param done how many rows have ended, this one included
     * @param total how many rows the manifest has
     */
    void rowEnded(BatchReport.Row row, int done, int total);
}
