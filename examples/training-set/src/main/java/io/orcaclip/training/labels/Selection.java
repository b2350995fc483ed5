package io.orcaclip.training.labels;

import java.math.BigDecimal;
import java.util.Map;

/**
 * What someone marked in an audio editor.
 *
 * @param audioFile the path or name of the audio, as the label file gives it; empty if it gives none
 * @param start seconds into that file
 * @param end likewise; equal to the start for a point
 * @param columns the label, and whatever else the file says
 */
record Selection(
        int line, String audioFile, BigDecimal start, BigDecimal end, String text, Map<String, String> columns) {
    static final String CONFIDENCE = "confidence";

    /** Whether a detector made it, and no person. */
    boolean isADetection() {
        return columns.keySet().stream().anyMatch(CONFIDENCE::equalsIgnoreCase);
    }
}
