package io.orcaclip.scoring;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Map;

/**
 * What one way of scoring gives.
 *
 * @param text for the terminal
 * @param note a line for stderr that says what was scored, if the text does not
 * @param files by name, in the order in which messages list them
 */
record Results(String text, String note, ObjectNode json, Map<String, byte[]> files) {}
