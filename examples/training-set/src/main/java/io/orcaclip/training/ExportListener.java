package io.orcaclip.training;

/** Follows an export. Calls come from several threads, but one at a time. */
@FunctionalInterface
public interface ExportListener {
    /**
     * Reports that one more sample has passed a stage.
     *
     * @param stage words for a progress bar, such as "Cutting samples"
     * @param done from 1 to {@code total}
     */
    void progress(String stage, int done, int total);
}
