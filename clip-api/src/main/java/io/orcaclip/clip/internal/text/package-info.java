/** Reads tables, times and manifests as people and spreadsheets write them. */
@NullMarked
package io.orcaclip.clip.internal.text;

import org.jspecify.annotations.NullMarked;
